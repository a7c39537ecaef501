import { invalid, overLimit, quote } from '../../errors.js';
import { ShapeTable } from '../graph/edge.js';
import { RELATION_LIMITS } from '../limits.js';
import { faultAt, type Place, type SchemaEntry } from './file.js';
import { linkSchema } from './link.js';
import type { Relation, Rule, Schema } from './schema.js';

const RESERVED = ['self', 'this'];
/** OpenFGA's own limits, so that a schema can move there. */
const LONGEST_NAME = { type: 254, relation: 50 };

/**
 * Links the files that a write would leave, and runs the checks that apply only to writes and not to a stored
 * schema.
 */
export function validateSchema(files: readonly SchemaEntry[]): Schema {
  checkFiles(files);
  const schema = linkSchema(files, new ShapeTable());
  for (const type of schema.types.values()) checkName('type', type.name, type);
  for (const { name, declaration } of schema.relations()) checkName('relation', name, declaration);
  checkAttainable(schema);
  return schema;
}

function checkFiles(files: readonly SchemaEntry[]): void {
  const model = files.find(({ isModule }) => !isModule);
  const other = files.find((file) => file !== model);
  if (model && other) {
    const [whole, second] = [quote(model.document.id), quote(other.document.id)];
    const advice = 'replace it under the same id, or start every file with "module"';
    throw invalid('text', `${whole} is a whole model, so ${second} cannot stand beside it; ${advice}`);
  }
  const count = files.flatMap(({ types }) => types).reduce((sum, type) => sum + type.relations.length, 0);
  if (count > RELATION_LIMITS.relations) throw overLimit('text', RELATION_LIMITS.relations, 'relations');
}

function checkName(what: 'type' | 'relation', name: string, place: Place): void {
  if (RESERVED.includes(name)) throw faultAt(place, `a ${what} cannot be named ${quote(name)}`);
  if (name.length > LONGEST_NAME[what]) {
    throw faultAt(
      place,
      `the name of a ${what} has at most ${LONGEST_NAME[what]} characters`,
      'limit_exceeded',
    );
  }
}

/** Refuses a relation that no tuples could ever give to anybody, such as `define a: b` with `define b: a`. */
function checkAttainable(schema: Schema): void {
  const attainable = new Set<Relation>();
  const canHold = (rule: Rule): boolean => {
    if (rule.kind === 'not') return true;
    if (rule.kind === 'relation') return attainable.has(rule.relation);
    if (rule.kind === 'tuples') return rule.links.some(({ next }) => !next || attainable.has(next));
    return rule.kind === 'or' ? rule.parts.some(canHold) : rule.parts.every(canHold);
  };
  const pending = new Set(schema.relations());
  for (const relation of pending) {
    pending.delete(relation);
    if (attainable.has(relation) || !canHold(relation.rule)) continue;
    attainable.add(relation);
    for (const { target } of relation.dependents) pending.add(target);
  }
  for (const relation of schema.relations()) {
    if (attainable.has(relation)) continue;
    const problem = `nobody could ever hold ${quote(relation.name)}: it needs a relation that only leads back to itself`;
    throw faultAt(relation.declaration, problem);
  }
}
