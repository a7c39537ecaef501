// The costliest inputs that are within the limits. Each document is just under 32 KB, or as large as it can be.
import type { AccessRequest, ModelName } from '@ketone/engine';

export interface CostlyCase {
  model: ModelName;
  documents: [collection: string, document: object][];
  request: AccessRequest;
  /** What a check must give. */
  answer: boolean | 'limit_exceeded';
}

const LONGEST = 8192;
const DOCUMENT_BYTES = 31_000;
const REQUEST = { subject: 'users:ada', action: 'read', resource: 'post' };

const times = <T>(count: number, item: (n: number) => T): T[] =>
  Array.from({ length: count }, (_, n) => item(n));
const word = (n: number): string => n.toString(36);
const ideograph = (n: number): string => String.fromCodePoint(0x4e00 + n);

/** As many items as fit in a document, or in a share of one. */
function filling<T>(item: (n: number) => T, share = 1): T[] {
  const items: T[] = [];
  for (let bytes = 0; ; items.push(item(items.length))) {
    bytes += Buffer.byteLength(JSON.stringify(item(items.length))) + 1;
    if (bytes > DOCUMENT_BYTES * share) return items;
  }
}

function policy(fields: object): [string, object] {
  return [
    'policies',
    { subjects: ['users:ada'], actions: ['read'], resources: ['post'], effect: 'allow', ...fields },
  ];
}

function resources(
  model: ModelName,
  patterns: string[],
  resource: string,
  answer: CostlyCase['answer'],
): CostlyCase {
  return { model, documents: [policy({ resources: patterns })], request: { ...REQUEST, resource }, answer };
}

function iam(
  statements: object[],
  request: object,
  answer: CostlyCase['answer'],
  others: string[] = [],
): CostlyCase {
  const Statement = statements.map((fields) => ({ Effect: 'Allow', Action: '*', Resource: '*', ...fields }));
  const document = { principals: ['users:ada', ...others], document: { Version: '2012-10-17', Statement } };
  return { model: 'iam', documents: [['policies', document]], request: { ...REQUEST, ...request }, answer };
}

function kubernetes(
  rules: object[],
  users: string[],
  request: object,
  answer: CostlyCase['answer'],
): CostlyCase {
  const manifest = { apiVersion: 'rbac.authorization.k8s.io/v1', metadata: { name: 'wide' } };
  const subjects = ['users:ada', ...users].map((name) => ({ kind: 'User', name }));
  const roleRef = { kind: 'ClusterRole', name: 'wide' };
  const documents: CostlyCase['documents'] = [
    ['roles', { ...manifest, kind: 'ClusterRole', rules }],
    ['bindings', { ...manifest, kind: 'ClusterRoleBinding', roleRef, subjects }],
  ];
  return { model: 'kubernetes', documents, request: { ...REQUEST, ...request }, answer };
}

const letters = 'a'.repeat(LONGEST);
const LIMIT = 'limit_exceeded';

export const COSTLY_CASES = {
  'regex: a path with a counted repeat': () =>
    resources('regex', ['<.*/.{1,255}>.pdf'], `${'a/'.repeat(4093)}a.pdf`, true),
  'regex: 6,000 runs': () => resources('regex', [`<${'(?:.*a){1000}'.repeat(6)}>`], letters, LIMIT),
  'regex: nested repeats of groups': () =>
    resources('regex', [`<${'(?:'.repeat(12)}a|aa${')*a?'.repeat(12)}[bc]>`], letters, LIMIT),
  'regex: 1,024 alternatives of 660 classes': () =>
    resources(
      'regex',
      filling((n) => `${'<a|b>'.repeat(10)}${'<.>'.repeat(660)}${n}`),
      `${'a'.repeat(670)}0`,
      true,
    ),
  'regex: counts of 1,000': () =>
    resources(
      'regex',
      filling((n) => `<${'.{1000}'.repeat(8)}.*${word(n)}!>`),
      letters,
      false,
    ),
  'regex: Unicode classes, in any case': () =>
    resources(
      'regex',
      filling((n) => `<(?i)[\\pL\\P{Greek}A-\\x{1e900}]*[${word(n)}]>`),
      'λ'.repeat(LONGEST),
      LIMIT,
    ),
  'regex: 2,000 policies that the index cannot tell apart': () => ({
    ...resources('regex', [], letters, LIMIT),
    documents: times(2000, (n) => policy({ resources: [`<(?:a|${word(n)})*\\d{9}>`] })),
  }),
  'glob: 1,024 alternatives with wildcards': () =>
    resources('glob', [`${'{*a,*b}'.repeat(10)}${'?'.repeat(200)}[c]`], letters.slice(-2000), false),
  'glob: 1,024 alternatives of 1,980 tokens': () =>
    resources(
      'glob',
      filling((n) => `${'{a,b}'.repeat(10)}${'?x'.repeat(990)}${n}`),
      `${'a'.repeat(10)}${'x'.repeat(1980)}0`,
      true,
    ),
  'glob: 550 patterns of 1,024 alternatives': () =>
    resources(
      'glob',
      filling((n) => '{a,b}'.repeat(10) + word(n)),
      'ababababab0',
      true,
    ),
  'glob: 2,800 small braces': () =>
    resources(
      'glob',
      filling((n) => `{a,b}${word(n)}`),
      'b0',
      true,
    ),
  'glob: 10,000 names in braces': () =>
    resources(
      'glob',
      filling((n) => `${n}{${times(600, word).join()}}`),
      '0z',
      true,
    ),
  'glob: 3,000 gaps in the index': () =>
    resources(
      'glob',
      filling((n) => `*${word(n)}*!*`),
      times(2000, word).join('').padEnd(LONGEST, '-'),
      LIMIT,
    ),
  'glob: 4,400 different first letters': () =>
    resources(
      'glob',
      filling((n) => `${ideograph(n)}*`),
      ideograph(7),
      true,
    ),
  'glob: 3,000 roles against 1,000 wildcards': () => ({
    model: 'glob',
    documents: times(1000, (n) => policy({ subjects: [`*[!${word(n)}]??[z]`] })),
    request: { ...REQUEST, roles: times(3000, (n) => `role-${n}`) },
    answer: LIMIT,
  }),
  'StringMatchCondition: 300 searches': () => {
    const search = (n: number): object => ({
      a: { type: 'StringMatchCondition', options: { matches: `(?:a|b)+\\b${n}` } },
    });
    const conditions = { any: { type: 'AnyOfCondition', options: { conditions: filling(search) } } };
    return {
      model: 'exact',
      documents: [policy({ conditions })],
      request: { ...REQUEST, context: { a: letters } },
      answer: LIMIT,
    };
  },
  'iam: 1,000 wildcards in each resource': () =>
    iam(
      [{ Resource: filling((n) => `${'*?'.repeat(1000)}${n}?`) }],
      { resource: `${letters.slice(20)}0123456789aa` },
      LIMIT,
    ),
  'iam: 7,000 variables of 8,192 characters': () =>
    iam(
      [{ Resource: filling((n) => `${'${a}'.repeat(500)}*${n}*`) }],
      { resource: '0123456789', context: { a: letters } },
      LIMIT,
    ),
  'iam: 50,000 values against 2,000 networks': () =>
    iam(
      [{ Condition: { 'ForAnyValue:IpAddress': { a: filling((n) => `10.0.${n >> 8}.${n & 255}`) } } }],
      { context: { a: times(50_000, () => '192.0.2.7') } },
      LIMIT,
    ),
  'iam: 2,700 principals by 300 statements': () =>
    iam(
      times(300, (n) => ({ Resource: word(n) })),
      { resource: 'a' },
      true,
      filling(word, 0.5),
    ),
  'rbac: 4,000 permissions': () => ({
    model: 'rbac',
    documents: [['roles', { members: ['users:ada'], permissions: filling((n) => `${word(n)}.a`) }]],
    request: { ...REQUEST, action: 'a', resource: 'z' },
    answer: true,
  }),
  'exact: nine policies with the same 5,000 subjects': () => ({
    model: 'exact',
    documents: times(9, () => policy({ subjects: filling(word), resources: times(7, word) })),
    request: { ...REQUEST, subject: 'z', resource: '6' },
    answer: true,
  }),
  'kubernetes: 1,000 subjects, with wide rules': () =>
    kubernetes(
      times(8, (n) => ({
        verbs: times(250, word),
        apiGroups: times(250, word),
        resources: [`r${n}`],
        resourceNames: times(250, word),
      })),
      times(1000, word),
      { action: 'a', resource: 'r7', context: { apiGroup: 'a', name: 'a' } },
      true,
    ),
  'kubernetes: 3,000 wildcards': () =>
    kubernetes(
      [{ verbs: ['read'], apiGroups: [''], resources: filling((n) => `*/${word(n)}`) }],
      [],
      { resource: `a/${letters.slice(2)}` },
      false,
    ),
} satisfies Record<string, () => CostlyCase>;

export type CostlyName = keyof typeof COSTLY_CASES;
