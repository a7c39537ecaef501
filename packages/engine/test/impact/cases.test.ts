import { describe, expect, it } from 'vitest';
import { brief, expectRealEntries, tryChange } from '../support/impact.js';
import { HEADER, tuple } from '../support/relations.js';

const NOTHING = { gained: [], lost: [], complete: true };
const policy = (id, effect, subject, resource, fields = {}) => ({
  id,
  effect,
  subjects: [subject],
  actions: ['read'],
  resources: [resource],
  ...fields,
});
/** Puts documents, given by collection. A string deletes one. */
const write = (documents) => (model) => {
  for (const [collection, list] of Object.entries(documents))
    for (const one of list) model[collection][typeof one === 'string' ? 'delete' : 'put'](one);
};
function impactOf(model, stored, change, options) {
  const tried = tryChange(model, write(stored), write(change), options);
  if (![...tried.impact.gained, ...tried.impact.lost].some(({ at }) => at)) expectRealEntries(tried);
  return tried.impact;
}
const listsWithGaps = ({ gaps = [] }) => [...new Set(gaps.map(({ list }) => list))];

describe('rules', () => {
  it('shows a wildcard as its pattern, with an example', () => {
    const policies = [policy('all', 'allow', '**', 'post:*', { actions: ['*'] })];
    expect(impactOf('glob', {}, { policies }).gained).toEqual([
      {
        model: 'glob',
        subject: 'example',
        action: 'example',
        resource: 'post:example',
        patterns: { subject: '**', action: '*', resource: 'post:*' },
      },
    ]);
  });

  it('names those whom a deny on everybody locks out', () => {
    const stored = {
      policies: [policy('a', 'allow', 'admins', 'policies')],
      roles: [{ id: 'admins', members: ['ada'] }],
    };
    const impact = impactOf('glob', stored, { policies: [policy('no', 'deny', '**', '**')] });
    expect(brief(impact.lost)).toEqual(['ada read policies', 'admins read policies']);
    expect(impact).toMatchObject({ gained: [], complete: true });
  });

  it('proves that a narrower pattern and a further condition give nothing', () => {
    const conditions = { ip: { type: 'CIDRCondition', options: { cidr: '192.0.2.0/24' } } };
    const stored = { policies: [policy('a', 'allow', 'ada', 'post:**')] };
    const impact = impactOf('glob', stored, {
      policies: [policy('a', 'allow', 'ada', 'post:*', { conditions })],
    });
    expect(impact).toMatchObject({
      gained: [],
      lost: [{ patterns: { resource: 'post:**' } }],
      complete: true,
    });
  });

  it.each([
    ['CIDRCondition', { cidr: '192.0.2.0/24' }, { cidr: '203.0.113.0/24' }],
    ['StringMatchCondition', { matches: '^a.*' }, { matches: '^b.*' }],
    ['TimeInterval', { after: 100, before: 200 }, { after: 150, before: 250 }],
    ['CompareCondition', { op: 'lt', value: 5 }, { op: 'gt', value: 5 }],
  ])('shows a changed %s, with a context for each way', (type, ...versions) => {
    const [old, current] = versions.map((options) => ({
      policies: [policy('a', 'allow', 'ada', 'post', { conditions: { key: { type, options } } })],
    }));
    const [before, after] = versions.map((options) => [`a (allow): key ${type} ${JSON.stringify(options)}`]);
    const entry = { context: { key: expect.anything() }, conditions: { before, after } };
    expect(impactOf('exact', old, current)).toMatchObject({ gained: [entry], lost: [entry], complete: true });
  });

  it('does not rule out a gain under a condition that it cannot meet', () => {
    const options = { conditions: { Secret: () => (value) => value === 'open sesame' } };
    const policies = [policy('a', 'allow', 'ada', 'post', { conditions: { word: { type: 'Secret' } } })];
    expect(impactOf('exact', {}, { policies }, options)).toMatchObject({
      gained: [],
      complete: false,
      gaps: [
        {
          model: 'exact',
          list: 'gained',
          message: expect.stringMatching(/"ada" gains "read" on "post" by "a" depends on conditions/),
        },
      ],
    });
  });

  it('keeps the edits from a check that runs meanwhile', () => {
    let engine;
    const answers = new Set();
    const Spy = () => () =>
      void answers.add(engine.isAllowed({ subject: 'bob', action: 'read', resource: 'post' }));
    const policies = [
      policy('b', 'allow', 'bob', 'post'),
      policy('a', 'allow', 'ada', 'post', { conditions: { key: { type: 'Spy' } } }),
    ];
    tryChange('exact', (model) => (engine ??= model), write({ policies }), { conditions: { Spy } });
    expect([...answers]).toEqual([false]);
  });

  it('notices a deny that holds back only somebody whose token brings a role', () => {
    const policies = [policy('a', 'allow', 'editors', 'post'), policy('no', 'deny', 'suspended', 'post')];
    expect(brief(impactOf('exact', { policies }, { policies: ['no'] }).gained)).toEqual([
      'suspended [editors] read post',
    ]);
  });

  it('lists an RBAC role that has no stored member, and what a constraint takes away', () => {
    const roles = ['ask', 'approve'].map((id) => ({ id, permissions: [{ action: id, resource: 'loan' }] }));
    expect(brief(impactOf('rbac', {}, { roles }).gained)).toEqual([
      'approve [approve] approve loan',
      'ask [ask] ask loan',
    ]);
    const constraints = [{ id: 'apart', type: 'exclusive-active', roles: ['ask', 'approve'] }];
    const { lost, gained } = impactOf(
      'rbac',
      { roles: roles.map((role) => ({ ...role, members: ['ada'] })) },
      { constraints },
    );
    expect(brief(lost)).toEqual(expect.arrayContaining(['ada approve loan', 'ada ask loan']));
    expect(gained).toEqual([]);
  });

  it('sees that the place in a full role passes to somebody else', () => {
    const stored = {
      roles: [
        { id: 'chair', members: ['ada'] },
        { id: 'staff', permissions: ['post.read'] },
      ],
      constraints: [{ id: 'one-chair', type: 'cardinality', role: 'chair', max: 1 }],
    };
    expect(impactOf('rbac', stored, { roles: [{ id: 'chair', members: ['bob'] }] })).toMatchObject({
      gained: [{ subject: 'bob', action: 'read', roles: ['chair', 'staff'] }],
      lost: [{ subject: 'ada', action: 'read', roles: ['chair', 'staff'] }],
      complete: true,
    });
  });

  it('finds who can bring a role whose prerequisite is full', () => {
    const stored = {
      roles: [{ id: 'chair', members: ['ada'] }],
      constraints: [
        { id: 'one-chair', type: 'cardinality', role: 'chair', max: 1 },
        { id: 'chair-signs', type: 'prerequisite', role: 'signer', requires: 'chair' },
      ],
    };
    const roles = [{ id: 'signer', permissions: [{ action: 'sign', resource: 'deal' }] }];
    expect(impactOf('rbac', stored, { roles }).gained).toMatchObject([{ subject: 'ada', action: 'sign' }]);
  });

  it("does not take a permission's name to cover what only a glob gives to a guard", () => {
    const role = (...more) => ({ roles: [{ id: 'r', permissions: ['tenants.read', ...more] }] });
    expect(impactOf('rbac', role(), role({ action: 'read', resource: 'tenants:7' }))).toEqual(NOTHING);
    for (const resource of ['tenants:*:invoice:*', 'tenants:*', 'tenants:invoice']) {
      const more = role({ action: 'read', resource });
      expect(listsWithGaps(impactOf('rbac', role(), more))).toEqual(['gained']);
      expect(listsWithGaps(impactOf('rbac', more, role()))).toEqual(['lost']);
    }
  });

  it("notices that an IAM policy's version gives its variables a meaning", () => {
    const Condition = { StringEquals: { owner: '${aws:username}' } };
    const version = (Version) => ({
      policies: [
        {
          id: 'p',
          principals: ['ada'],
          document: { Version, Statement: { Effect: 'Allow', Action: 'get', Resource: 'x', Condition } },
        },
      ],
    });
    expect(impactOf('iam', version('2008-10-17'), version('2012-10-17'))).not.toMatchObject({
      gained: [],
      complete: true,
    });
  });

  it('cuts each list off at 10,000 entries, and still answers for one subject', () => {
    const names = (prefix, length) => Array.from({ length }, (_, i) => prefix + i);
    const wide = policy('a', 'allow', '', '', { subjects: names('u', 200), resources: names('r', 200) });
    const { impact, impactFor } = tryChange('exact', write({ policies: [wide] }), write({ policies: ['a'] }));
    expect(impact.lost).toHaveLength(10_000);
    expect(impact.gaps).toEqual([
      { model: 'exact', list: 'lost', message: 'The list is cut off at 10,000 entries' },
    ]);
    expect(impact.lost.some(({ subject }) => subject === 'u199')).toBe(false);
    expect(impactFor({ subject: 'u199' })).toMatchObject({ lost: { length: 200 }, complete: true });
  });

  it('gives up, and says so, on a change that reaches too many requests', () => {
    const names = Array.from({ length: 300 }, (_, i) => `n${i}`);
    const wide = (id) => ({
      policies: [{ id, effect: 'allow', subjects: names, actions: names, resources: names }],
    });
    expect(impactOf('exact', wide('a'), wide('b')).gaps).toEqual([
      { model: 'exact', list: 'gained', message: expect.stringContaining('too many requests') },
    ]);
  });
});

describe('relationships', () => {
  const NOW = '2030-01-01T00:00:00.000Z';
  const LATER = '2031-01-01T00:00:00.000Z';
  const schema = ({ read = 'viewer but not blocked', limit = 5, ...fields } = {}) => ({
    id: 'app',
    text: `${HEADER}type user
type team
  relations
    define member: [user]
type folder
  relations
    define viewer: [user, team#member]
type doc
  relations
    define folder: [folder]
    define blocked: [user]
    define viewer: [user, user:*, user with small] or viewer from folder
    define read: ${read}
condition small(size: int) {
  size < ${limit}
}
`,
    ...fields,
  });
  const change = (stored, edits, fields) =>
    impactOf(
      'relations',
      { schemas: [schema(fields)], tuples: stored.map((one) => (one.subject ? one : tuple(one))) },
      edits,
      { now: () => Date.parse(NOW) },
    );
  const reads = (entries) => entries.filter(({ action }) => action === 'read');

  it('follows teams and parents, and leaves out whom a block keeps out', () => {
    const stored = [
      'team:1#member@user:ada',
      'team:1#member@user:bob',
      'doc:1#folder@folder:1',
      'doc:1#blocked@user:bob',
    ];
    const impact = change(stored, { tuples: [tuple('folder:1#viewer@team:1#member')] });
    expect(brief(reads(impact.gained))).toEqual(['team:1#member read doc:1', 'user:ada read doc:1']);
    expect(impact).toMatchObject({ lost: [], complete: true });
  });

  it('shows everybody as a pattern, with a subject whom no tuple names', () => {
    const { gained } = change(['doc:1#blocked@user:example'], { tuples: [tuple('doc:1#viewer@user:*')] });
    expect(reads(gained)).toMatchObject([{ subject: 'user:example2', patterns: { subject: 'user:*' } }]);
  });

  it('finds whom a schema lets in, and that a comment changes nothing', () => {
    const stored = ['doc:1#viewer@user:*', 'doc:1#blocked@user:bob'];
    expect(brief(change(stored, { schemas: [schema({ read: 'viewer' })] }).gained)).toEqual([
      'user:bob read doc:1',
    ]);
    expect(change(stored, { schemas: [schema({ read: 'viewer but not blocked # as before' })] })).toEqual(
      NOTHING,
    );
  });

  it('shows a changed condition of the schema', () => {
    const stored = [{ ...tuple('doc:1#viewer@user:ada'), condition: { name: 'small' } }];
    const conditions = {
      before: ['small(size: int) { size < 5 }'],
      after: ['small(size: int) { size < 9 }'],
    };
    expect(reads(change(stored, { schemas: [schema({ limit: 9 })] }).gained)).toMatchObject([{ conditions }]);
  });

  it('says from when a longer expiry matters, and that an expired tuple does not', () => {
    const grant = tuple('doc:1#viewer@user:ada');
    expect(reads(change([{ ...grant, expiresAt: LATER }], { tuples: [grant] }).gained)).toMatchObject([
      { at: LATER },
    ]);
    expect(change([{ ...grant, expiresAt: NOW }], { tuples: ['doc:1#viewer@user:ada'] })).toEqual(NOTHING);
  });

  it('is incomplete behind a column', () => {
    const columns = ['doc#folder'];
    const impact = change([], { tuples: [tuple('folder:1#viewer@user:ada')] }, { columns });
    expect(brief(impact.gained)).toEqual(['user:ada viewer folder:1']);
    expect(impact.gaps).toContainEqual({
      model: 'relations',
      list: 'gained',
      message: expect.stringContaining('"doc#folder"'),
    });
    const unblocked = change(['doc:1#blocked@user:ada'], { tuples: ['doc:1#blocked@user:ada'] }, { columns });
    expect(listsWithGaps(unblocked)).toEqual(['gained']);
    expect(
      listsWithGaps(change([], { schemas: [schema({ read: 'viewer', columns })] }, { columns })),
    ).toContain('gained');
    expect(listsWithGaps(change([], { schemas: [schema({ columns })] }))).toContain('gained');
  });

  it('finds no gain in a revoked grant behind a column', () => {
    const grant = 'folder:1#viewer@user:ada';
    expect(listsWithGaps(change([grant], { tuples: [grant] }, { columns: ['doc#folder'] }))).toEqual([
      'lost',
    ]);
  });
});
