import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Engine } from '@ketone/engine';
import { planOf } from '@ketone/engine/internal/filters';
import { isSpelled } from '@ketone/engine/internal/requests';
import { check } from '../support/arbitraries.js';
import { NOW, RELATIONS, USERS, numbers, pickTuple, schemas, toText } from '../support/random-relations.js';
import { HEADER, reads, tuple } from '../support/relations.js';

const TEXT = `${HEADER}
type user
type team
  relations
    define member: [user]
type project
  relations
    define parent: [project]
    define viewer: [user, team#member] or viewer from parent
    define blocked: [user]
type document
  relations
    define project: [project]
    define owner: [user, team#member]
    define public: [user:*]
    define viewer: [user] or owner or viewer from project
    define read: viewer but not blocked from project
`;
const COLUMNS = ['document#project', 'document#owner'];
const TUPLES = [
  'project:1#viewer@user:ada',
  'project:1#blocked@user:bo',
  'document:9#viewer@user:bo',
  'team:1#member@user:cy',
];

function relationsWithColumns(columns = COLUMNS) {
  const { relations } = new Engine({ strict: true });
  relations.schemas.put({ id: 'app', text: TEXT, columns });
  for (const id of TUPLES) relations.tuples.put(tuple(id));
  return relations;
}

test('a row gives a document its parent and its owner', () => {
  const relations = relationsWithColumns();
  const readers = (columns) =>
    ['ada', 'bo', 'cy'].filter((id) => relations.isAllowed(reads(`user:${id}`, 'document:9', { columns })));
  expect(readers({ project: 'project:1', owner: null })).toEqual(['ada']);
  expect(readers({ project: 'project:2', owner: 'user:cy' })).toEqual(['bo', 'cy']);
  expect(readers({ project: null, owner: 'team:1#member' })).toEqual(['bo', 'cy']);
  const columns = { project: 'project:1', owner: 'user:cy' };
  expect(relations.subjects({ action: 'read', resource: 'document:9', columns }).subjects).toEqual([
    'user:ada',
    'user:cy',
  ]);
});

test.each([undefined, {}, { project: 'project:*' }, { project: 'project:1:2' }, { project: 'project:' }])(
  'with the columns %j, a block on the parent cannot be ruled out, and explain names the row',
  (columns) => {
    const relations = relationsWithColumns();
    const request = reads('user:bo', 'document:9', { columns });
    expect(relations.isAllowed(request)).toBe(false);
    expect(relations.isAllowed({ ...request, action: 'viewer' })).toBe(true);
    expect(relations.subjects({ action: 'read', resource: 'document:9', columns }).subjects).toEqual([]);
    expect(relations.resources({ subject: 'user:bo', action: 'read', type: 'document' })).toEqual([]);
    expect(relations.explain(request).steps).toContainEqual(
      expect.objectContaining({
        kind: 'row',
        result: 'unknown',
        problem: expect.stringContaining('project is a column, and the question lacks the row of document:9'),
      }),
    );
  },
);

test('a tuple for a column is refused, and one that was stored before is ignored', () => {
  const relations = relationsWithColumns([]);
  relations.tuples.put(tuple('document:9#owner@user:cy'));
  relations.schemas.put({ id: 'app', text: TEXT, columns: COLUMNS });
  expect(() => relations.tuples.put(tuple('document:9#project@project:1'))).toThrow('is a column');
  const columns = { project: null, owner: null };
  expect(relations.isAllowed(reads('user:cy', 'document:9', { columns }))).toBe(false);
  expect(relations.schemas.get('app').columns).toEqual(COLUMNS);
});

test.each([
  ['project', 'must have the form type#relation'],
  ['document#projects', 'has no relation "projects"'],
  ['document#read', 'is computed from other relations'],
  ['document#public', 'takes a wildcard or a condition'],
])('the column %s is refused', (column, message) => {
  expect(() => relationsWithColumns([column])).toThrow(message);
});

test('a request cannot give a column that the schema does not declare, or a value of another type', () => {
  const ask = (relations, columns) => () => relations.isAllowed(reads('user:ada', 'document:9', { columns }));
  expect(ask(relationsWithColumns([]), { project: null })).toThrow(
    'must list "document#project" in its columns',
  );
  expect(ask(relationsWithColumns(), { project: 'team:1' })).toThrow('takes [project]');
});

const listing = (subject, columns = { project: 'project:{projectId}', owner: 'user:{ownerId}' }) =>
  reads(subject, 'document:{id:int}', { columns });

test('a filter that needs a column which it is not given, or the columns of other rows, says which tuples to store', () => {
  expect(() => relationsWithColumns().filter(listing('user:ada', { owner: 'user:{ownerId}' }))).toThrow(
    '"document#project" is a column',
  );
  expect(() => relationsWithColumns([...COLUMNS, 'project#parent']).filter(listing('user:ada'))).toThrow(
    expect.objectContaining({
      code: 'unsupported_filter',
      message: expect.stringContaining('store tuples for project#parent'),
    }),
  );
});

/** What SQL would answer. The suites of the ORMs ask real databases. */
function passes(formula, row) {
  if (typeof formula === 'boolean') return formula;
  if (formula.parts)
    return formula.parts[formula.kind === 'all' ? 'every' : 'some']((part) => passes(part, row));
  const value = row[formula.variable.name];
  if (formula.kind === 'null') return (value === null) === formula.holds;
  if (value === null) return false;
  return formula.kind === 'spelled'
    ? isSpelled(value, formula.spelling)
    : formula.values.includes(value) === formula.holds;
}

/** Makes `doc#parent` fit to be a column. With `isLeaf`, nothing leads to a doc, so its rows can be filtered. */
function withPlainParent(shared, isLeaf) {
  const schema = JSON.parse(JSON.stringify(shared));
  for (const relation of [schema.team, schema.doc].flatMap(Object.values)) {
    if (isLeaf && relation.types) relation.types = relation.types.filter((kind) => !kind.startsWith('doc'));
  }
  if (isLeaf) schema.team.parent.types = ['team'];
  schema.doc.parent.types = isLeaf ? ['team'] : ['team', 'doc'];
  return schema;
}

test('columns answer as stored tuples do, never allow more without their rows, and filter as they check', () => {
  const seen = { allowed: 0, filtered: 0 };
  const world = fc.record({
    shared: schemas,
    isLeaf: fc.boolean(),
    puts: fc.array(numbers, { minLength: 25, maxLength: 60 }),
    parents: fc.array(fc.constantFrom('1', '2', '3', null), { minLength: 3, maxLength: 3 }),
  });
  check(
    world,
    ({ shared, isLeaf, puts, parents }) => {
      const schema = withPlainParent(shared, isLeaf);
      const [stored, relations] = [0, 1].map(() => new Engine({ now: () => NOW }).relations);
      try {
        stored.schemas.put({ id: 'app', text: toText(schema) });
      } catch (error) {
        return void expect(error.message).toContain('nobody could ever hold');
      }
      relations.schemas.put({ id: 'app', text: toText(schema), columns: ['doc#parent'] });
      for (const one of puts.map((some) => pickTuple(schema, some))) {
        if (one.relation === 'parent' && one.resource.startsWith('doc')) continue;
        for (const model of [stored, relations]) model.tuples.put(one);
      }
      const rows = parents.map((parent, i) => ({ id: String(i + 1), parent }));
      for (const { id, parent } of rows)
        if (parent) stored.tuples.put(tuple(`doc:${id}#parent@team:${parent}`));

      for (const subject of [...USERS, 'team:2#a', 'doc:1#b']) {
        for (const action of RELATIONS) {
          const ask = { subject, action, resource: 'doc:{id}', columns: { parent: 'team:{parent}' } };
          const formula = isLeaf && filterOrRefusal(relations, ask);
          for (const row of [...rows, { id: '1', parent: '*' }]) {
            const bare = { subject, action, resource: `doc:${row.id}` };
            const request = { ...bare, columns: { parent: row.parent && `team:${row.parent}` } };
            const [truth, answer] = [stored.isAllowed(bare), relations.isAllowed(request)];
            expect(relations.explain(request).allowed).toBe(answer);
            if (isLeaf && row.parent !== '*') expect(answer).toBe(truth);
            if (!truth) expect([answer, relations.isAllowed(bare)]).toEqual([false, false]);
            if (isLeaf && formula !== undefined) expect(passes(formula, row)).toBe(answer);
            seen.allowed += Number(answer);
            seen.filtered += Number(isLeaf && answer && formula !== undefined);
          }
        }
      }
    },
    120,
  );
  expect(seen.allowed).toBeGreaterThan(200);
  expect(seen.filtered).toBeGreaterThan(50);
});

function filterOrRefusal(relations, request) {
  try {
    return planOf(relations.filter(request)).formula;
  } catch (error) {
    return void expect(error.message).toContain('leads back to itself');
  }
}
