import { describe, expect, test } from 'vitest';
import { EngineState, modelsOf } from '@ketone/engine/internal/state';
import { thrownBy } from '../support/policies.js';
import { DRIVE, HEADER, reads, relationsWith, tuple } from '../support/relations.js';

const CHAIN = ['document:1#parent@folder:a', 'folder:a#viewer@team:7#member', 'team:7#member@user:ada'];
const SMALL = { condition: { name: 'small', context: { most: 10 } } };
const drive = (...more) => relationsWith(DRIVE, [...CHAIN, ...more]);
const ADA_READS = reads('user:ada', 'document:1');

describe('a request', () => {
  test.each([
    [{ subject: 'ada' }, 'subject'],
    [{ subject: 'robot:1' }, 'subject'],
    [{ subject: 'team:7#boss' }, 'subject'],
    [{ action: 'raed' }, 'action'],
    [{ action: 'constructor' }, 'action'],
    [{ resource: 'invoice:1' }, 'resource'],
    [{ resource: 'user:*' }, 'resource'],
    [{ resource: undefined }, 'resource'],
    [{ context: 'none' }, 'context'],
  ])('with %o is invalid input', (fields, field) => {
    const model = drive('document:2#viewer@user:*');
    expect(thrownBy(() => model.isAllowed({ ...ADA_READS, ...fields }))).toMatchObject({
      code: 'invalid_input',
      field,
    });
  });

  test('with an unknown field is refused under strict', () => {
    const misspelt = { ...ADA_READS, tupels: [] };
    expect(drive().isAllowed(misspelt)).toBe(true);
    expect(thrownBy(() => relationsWith(DRIVE, CHAIN, { strict: true }).isAllowed(misspelt)).field).toBe(
      'request.tupels',
    );
  });

  test('brings tuples that hold for it alone, even while its context asks another question', () => {
    const model = drive(tuple('folder:b#viewer@user:ada', SMALL));
    const request = reads('user:ada', 'document:new');
    const inner = [];
    const context = {
      get size() {
        inner.push(model.isAllowed({ ...request, context: { size: 1 } }));
        return 1;
      },
    };
    expect(model.isAllowed({ ...request, context, tuples: [tuple('document:new#parent@folder:b')] })).toBe(
      true,
    );
    expect([inner, model.tuples.count()]).toEqual([[false], 4]);
  });

  test('may ask about a userset, which holds its own relation', () => {
    expect(drive().isAllowed(reads('team:7#member', 'document:1'))).toBe(true);
    expect(drive().isAllowed({ subject: 'team:8#member', action: 'member', resource: 'team:8' })).toBe(true);
  });
});

describe('explain', () => {
  test('gives the shortest chain that allows, and its tree', () => {
    const explanation = drive('team:7#member@team:7#member').explain(ADA_READS);
    expect(explanation).toMatchObject({ allowed: true, reason: 'allowed', policies: CHAIN, missing: [] });
    expect(explanation.tuples).toMatchObject(CHAIN.map((id) => tuple(id)));
    const line = (step) =>
      `${step.parent} ${step.kind} ${step.tuple?.id ?? `${step.resource}#${step.relation}`} ${step.result}`;
    expect(explanation.steps.map(line)).toEqual([
      'null relation document:1#read true',
      '0 and document:1#read true',
      '1 relation document:1#viewer true',
      `2 tuple ${CHAIN[0]} true`,
      '3 relation folder:a#viewer true',
      `4 tuple ${CHAIN[1]} true`,
      '5 relation team:7#member true',
      `6 tuple ${CHAIN[2]} true`,
      '1 not document:1#read true',
      '8 relation document:1#blocked false',
    ]);
  });

  test('gives the chain that blocks, and says if that is only because it cannot be evaluated', () => {
    const block = tuple('folder:a#blocked@user:ada', { condition: { name: 'flagged' } });
    expect(drive(block).explain(ADA_READS)).toMatchObject({
      allowed: false,
      reason: 'denied',
      matches: [
        { policy: CHAIN[0], effect: 'deny' },
        { policy: 'folder:a#blocked@user:ada', conditions: [{ key: 'flagged', result: 'unknown' }] },
      ],
      missing: [],
    });
  });

  test('says which tuples are missing, nearest first', () => {
    const { reason, missing } = drive().explain(reads('user:bob', 'document:1'));
    expect(reason).toBe('no-match');
    expect(missing.map(({ resource, relation }) => `${resource}#${relation}`)).toEqual([
      'document:1#viewer',
      'document:1#owner',
      'folder:a#viewer',
      'folder:a#parent',
      'team:7#member',
    ]);
    expect(missing.at(-1).types).toEqual(['user', 'team#member']);
  });

  test.each([
    [{ expiresAt: '2001-01-01T00:00:00Z' }, {}, 'it expired at 2001-01-01T00:00:00Z'],
    [SMALL, { size: 11 }, 'the condition small does not hold'],
    [SMALL, {}, 'the condition small cannot be evaluated: the context has no "size"'],
  ])('tells of a tuple with %o that would have allowed', (terms, context, problem) => {
    const explanation = drive(tuple('folder:a#viewer@user:bob', terms)).explain(
      reads('user:bob', 'document:1', { context }),
    );
    expect(explanation.nearMisses).toMatchObject([
      { policy: 'folder:a#viewer@user:bob', failed: 'condition' },
    ]);
    expect(explanation.steps.flatMap((step) => step.problem ?? [])).toEqual([problem]);
  });

  test('denies on a cycle through an exclusion, which cannot be evaluated', () => {
    const schema = `${HEADER}type user\ntype doc\n  relations\n    define out: [doc#read]\n    define read: [user] but not out\n`;
    const model = relationsWith(schema, ['doc:1#read@user:ada', 'doc:1#out@doc:1#read']);
    const { reason, steps } = model.explain(reads('user:ada', 'doc:1'));
    expect([reason, steps[0].result]).toEqual(['denied', 'unknown']);
  });
});

test('subjects gives a wildcard as a pattern, with those whom it does not admit', () => {
  const model = drive('document:1#viewer@user:*', 'folder:a#blocked@user:eve', 'document:2#owner@user:bob');
  const on = { action: 'read', resource: 'document:1' };
  const users = { subjects: ['user:ada'], patterns: ['user:*'], excluded: ['user:eve'] };
  expect([model.subjects({ ...on, type: 'user' }), model.subjects(on)]).toEqual([users, users]);
  expect(model.subjects({ ...on, type: 'team#member' }).subjects).toEqual(['team:7#member']);
});

test('permissions says what each tuple gives or takes, and through what', () => {
  const rules = drive('document:1#blocked@user:ada').permissions({ subject: 'user:ada' });
  expect(rules.map(({ policy, effect, role, actions }) => [policy, effect, role, actions])).toEqual([
    ['document:1#blocked@user:ada', 'allow', null, ['blocked']],
    ['document:1#blocked@user:ada', 'deny', null, ['read']],
    [CHAIN[0], 'allow', 'folder:a#viewer', ['viewer']],
    [CHAIN[1], 'allow', 'team:7#member', ['viewer']],
    [CHAIN[2], 'allow', null, ['member']],
  ]);
});

describe('filter', () => {
  const UUID = '0b0e7a52-3c1d-4f6e-9a8b-123456789abc';
  const model = drive(...['007', 'x/1', 'x/2', UUID].map((id) => `document:${id}#owner@user:ada`));
  const formulaOf = (resource, fields) => model.filter(reads('user:ada', resource, fields)).formula;

  test.each([
    ['document:{id}', { values: ['007', UUID, '1', 'x/1', 'x/2'] }],
    ['document:{id:int}', { values: ['1'] }],
    ['document:{id:uuid}', { values: [UUID] }],
    ['document:x/{id:int}', { values: ['1', '2'] }],
    ['document:{org}/{id}', { kind: 'all', parts: [{ values: ['x'] }, { values: ['1', '2'] }] }],
  ])('for %s lists the ids that fit the template', (template, formula) => {
    expect(formulaOf(template)).toMatchObject(formula);
  });

  test('needs the type in its template, and is a constant if nothing is left to test', () => {
    expect(thrownBy(() => formulaOf('{name}')).field).toBe('resource');
    expect(['document:1', 'document:2', 'document:y{id}'].map((one) => formulaOf(one))).toEqual([
      true,
      false,
      false,
    ]);
  });

  test('throws if a condition that matters reads a key that differs from row to row', () => {
    const varying = { unknown: ['size'], context: { size: 1 } };
    const on = (id) => ({ ...varying, tuples: [tuple(`document:${id}#viewer@user:ada`, SMALL)] });
    expect(thrownBy(() => formulaOf('document:{id:int}', on(2))).code).toBe('unsupported_filter');
    expect(formulaOf('document:{id:int}', on(1)).values).toEqual(['1']);
  });
});

test('nothing is allowed or listed while the engine is unavailable', () => {
  const state = new EngineState({ customConditions: new Map(), unavailableReason: () => 'out of date' });
  const { relations } = modelsOf(state, (prepare) => state.apply(prepare().plan()));
  relations.schemas.put({ id: 'app', text: DRIVE });
  for (const id of CHAIN) relations.tuples.put(tuple(id));
  expect(relations.isAllowed(ADA_READS)).toBe(false);
  expect(relations.explain(ADA_READS)).toMatchObject({ allowed: false, refusal: 'out of date' });
  expect(relations.resources({ subject: 'user:ada', action: 'read', type: 'document' })).toEqual([]);
  expect(relations.subjects({ action: 'read', resource: 'document:1' }).subjects).toEqual([]);
  expect(relations.filter(reads('user:ada', 'document:{id}')).formula).toBe(false);
  expect(thrownBy(() => relations.permissions({ subject: 'user:ada' })).code).toBe('unavailable');
});
