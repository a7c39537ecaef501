// Sets of policies that defeat an index on any one part of a request.
import type { ModelName } from '@ketone/engine';
import { times, type Random } from '../harness/random.js';
import { repeat, type Placed, type Workload } from './workload.js';

const POLICIES = 30_000;
const LONG_LIST = 100_000;
const SQUARE = 2000;

function allow(id: number, subjects: string[], resources: string[]): Placed {
  return ['policies', { id: `p${id}`, effect: 'allow', subjects, actions: ['read'], resources }];
}

interface Shape {
  model?: ModelName;
  /** The numbers below this are granted. */
  granted: number;
  documents: () => Iterable<Placed>;
  /** The subject and the resource of a request that is allowed just if its number is granted. */
  ask: (n: number, random: Random) => [subject: string, resource: string];
}

const anyUser = (random: Random): string => `users:u${random(1000)}`;
const numbered = (count: number, prefix: string): string[] => times(count, (n) => `${prefix}${n}`);

function policyEach(subject: (n: number) => string, resources: (n: number) => string[]): Omit<Shape, 'ask'> {
  return {
    granted: POLICIES,
    documents: () => repeat(POLICIES, (n) => [allow(n, [subject(n)], resources(n))]),
  };
}

function resourceEach(subject: string, resources: (n: number) => string[]): Omit<Shape, 'ask'> {
  return policyEach(() => subject, resources);
}

const oneRole = resourceEach('roles:staff', (n) => [`docs:${n}`]);

const SHAPES = {
  'every subject is `users:*`': {
    ...resourceEach('users:*', (n) => [`docs:${n}`]),
    ask: (n, random) => [anyUser(random), `docs:${n}`],
  },
  'every subject is `**`': {
    ...resourceEach('**', (n) => [`docs:${n}`]),
    ask: (n, random) => [anyUser(random), `docs:${n}`],
  },
  'one role holds every policy': {
    granted: POLICIES,
    documents: () => [
      ['roles', { id: 'roles:staff', members: numbered(1000, 'users:u') }],
      ...oneRole.documents(),
    ],
    ask: (n, random) => [anyUser(random), `docs:${n}`],
  },
  'every policy names one resource': {
    ...policyEach(
      (n) => `users:u${n}`,
      () => ['docs:handbook'],
    ),
    ask: (n) => [`users:u${n}`, 'docs:handbook'],
  },
  'resources like `tenant:*:doc:123`': {
    ...resourceEach('users:*', (n) => [`tenant:*:doc:${n}`]),
    ask: (n, random) => [anyUser(random), `tenant:t${random(1000)}:doc:${n}`],
  },
  'resources like `**:report123`': {
    ...resourceEach('users:*', (n) => [`**:report${n}`]),
    ask: (n, random) => [anyUser(random), `tenant:t${random(1000)}:files:report${n}`],
  },
  '`regex`, 16 resources like `tenant:<.*>:resource:foo123<.*>`': {
    model: 'regex',
    ...resourceEach('users:<.*>', (n) => times(16, (i) => `tenant:<.*>:resource:foo${fooNumber(n, i)}<.*>`)),
    ask: (n, random) => [
      anyUser(random),
      `tenant:t${random(1000)}:resource:foo${fooNumber(n, random(16))}:v2`,
    ],
  },
  'one policy with 100,000 resources': {
    granted: LONG_LIST,
    documents: () => [allow(0, ['users:*'], numbered(LONG_LIST, 'docs:'))],
    ask: (n, random) => [anyUser(random), `docs:${n}`],
  },
  'one role with 100,000 members': {
    granted: LONG_LIST,
    documents: () => [
      ['roles', { id: 'roles:staff', members: numbered(LONG_LIST, 'users:u') }],
      allow(0, ['roles:staff'], ['docs:*']),
    ],
    ask: (n, random) => [`users:u${n}`, `docs:${random(1000)}`],
  },
  'one policy with 2,000 subjects and 2,000 resources': {
    granted: SQUARE,
    documents: () => [allow(0, numbered(SQUARE, 'users:u'), numbered(SQUARE, 'docs:'))],
    ask: (n, random) => [`users:u${random(SQUARE)}`, `docs:${n}`],
  },
} satisfies Record<string, Shape>;

/** Always six digits, so that no number is the beginning of another. */
function fooNumber(policy: number, resource: number): number {
  return 100_000 + 16 * policy + resource;
}

export type ShapeName = keyof typeof SHAPES;
export const SHAPE_NAMES = Object.keys(SHAPES) as ShapeName[];

/** One request in five is for something that no policy grants. */
export function shape(name: ShapeName): Workload {
  const { model = 'glob', granted, documents, ask }: Shape = SHAPES[name];
  return {
    model,
    documents,
    draw(random) {
      const n = random(granted * 1.25);
      const [subject, resource] = ask(n, random);
      return { request: { subject, action: 'read', resource }, expected: n < granted };
    },
  };
}
