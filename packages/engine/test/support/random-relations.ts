import fc from 'fast-check';
import { HEADER } from './relations.js';

// There are few names, so that cycles and diamonds are common.
export const TYPES = ['team', 'doc'];
export const RELATIONS = ['a', 'b', 'c'];
export const USERS = ['user:1', 'user:2', 'user:3'];
export const OBJECTS = ['team:1', 'team:2', 'doc:1', 'doc:2', 'doc:3'];
export const NOW = Date.parse('2030-01-01T00:00:00Z');
const USERSETS = TYPES.flatMap((type) => RELATIONS.map((relation) => `${type}#${relation}`));
const withConditions = (kinds) => kinds.flatMap((kind) => [kind, `${kind} with positive`]);

const relationName = fc.constantFrom(...RELATIONS);
const operator = fc.constantFrom('or', 'or', 'and', 'but not');
const leaf = fc.record({ kind: fc.constantFrom('relation', 'from'), relation: relationName });
const joined = (left, right) => fc.record({ kind: operator, parts: fc.tuple(left, right) });
const operand = fc.oneof(leaf, leaf, joined(leaf, leaf));
const direct = fc.constant({ kind: 'direct' });
const assignable = fc.record({
  types: fc
    .subarray(withConditions(['user:*', 'team', ...USERSETS]), { maxLength: 7 })
    .map((kinds) => ['user', 'user with positive', ...kinds]),
  expression: fc.oneof(direct, joined(direct, operand), joined(joined(direct, leaf), operand)),
});
const relation = fc.oneof(assignable, assignable, assignable, fc.record({ expression: operand }));
const parent = fc.record({ types: fc.subarray(withConditions(TYPES), { minLength: 2 }), expression: direct });
const type = fc.record({ parent, a: assignable, b: relation, c: relation });
export const schemas = fc.record({ team: type, doc: type });

export function toText(schema) {
  const write = ({ kind, relation: name, parts }, types) => {
    if (kind === 'direct') return `[${types.join(', ')}]`;
    if (!parts) return kind === 'from' ? `${name} from parent` : name;
    return parts
      .map((part) => (part.parts ? `(${write(part, types)})` : write(part, types)))
      .join(` ${kind} `);
  };
  const define = ([name, { expression, types }]) => `    define ${name}: ${write(expression, types)}\n`;
  const types = TYPES.map(
    (name) => `type ${name}\n  relations\n${Object.entries(schema[name]).map(define).join('')}`,
  );
  return `${HEADER}type user\n${types.join('')}condition positive(x: int) {\n  x > 0\n}\n`;
}

/** A tuple that the schema allows, picked by some random numbers. */
export function pickTuple(schema, numbers) {
  const left = [...numbers];
  const pick = (list) => list[left.pop() % list.length];
  const resource = pick(OBJECTS);
  const [name, { types }] = pick(
    Object.entries(schema[resource.split(':')[0]]).filter(([, one]) => one.types),
  );
  const [kind, conditional] = pick(types).split(' with ');
  const [subjectType, subjectRelation] = kind.split('#');
  const object = pick(
    [...USERS, ...OBJECTS, 'user:*'].filter((one) => one === kind || one.startsWith(`${subjectType}:`)),
  );
  const subject =
    kind === 'user' ? object.replace('*', '1') : object + (subjectRelation ? `#${subjectRelation}` : '');
  const context = pick([undefined, undefined, { x: 1 }, { x: 0 }]);
  const expiry = pick([NOW, NOW + 1, ...Array(6).fill(undefined)]);
  return {
    subject,
    relation: name,
    resource,
    ...(conditional && { condition: { name: 'positive', context } }),
    ...(expiry && { expiresAt: new Date(expiry).toISOString() }),
  };
}

export const numbers = fc.noBias(fc.array(fc.nat(), { minLength: 6, maxLength: 6 }));
