import { KetoneError, invalid, placed, quote } from '../errors.js';
import type { Clock, ModelEdit } from '../evaluator/definition.js';
import { childField, equalJson } from '../input/json.js';
import { suggest } from '../input/suggest.js';
import type { Condition } from './cel/condition.js';
import { shapeKey, subjectKindName, subjectKindOf, tupleOf, type Edge } from './graph/edge.js';
import type { Graph } from './graph/graph.js';
import { isColumn } from './schema/columns.js';
import type { SchemaEntry } from './schema/file.js';
import { admits, relationOf, withSources, type Assignment, type Schema } from './schema/schema.js';
import { FROM_ROW, type Tuple, type TupleEntry } from './tuple.js';

/** Throws unless the schema allows this tuple. */
export function checkTuple(schema: Schema, { document, subject, resource, terms }: TupleEntry): void {
  const relation = relationOf(schema.type(resource.type, 'resource'), document.relation, 'relation');
  const assignment = schema.assignments.get(shapeKey(resource.type, relation.name, subject));
  if (assignment && admits(assignment, terms)) {
    const condition = document.condition && assignment.conditions.get(document.condition.name);
    if (condition) checkContext(condition, document);
    return;
  }
  const place = `${quote(relation.name)} of ${quote(resource.type)}`;
  if (isColumn(relation) && terms !== FROM_ROW) {
    const advice = 'so it is never stored, and has no expiry or condition; update the row';
    throw invalid('relation', `${place} is a column of the app's row, ${advice}`);
  }
  if (relation.assignments.length === 0) {
    throw invalid('relation', `${place} is computed from other relations, and takes no tuples`);
  }
  const given = subjectKindName(subject) + (document.condition ? ` with ${document.condition.name}` : '');
  const allowed = relation.assignments.flatMap(describeAssignment).join(', ');
  throw invalid(assignment ? 'condition' : 'subject', `${place} takes [${allowed}], and not ${quote(given)}`);
}

function describeAssignment({ shape, plain, conditions }: Assignment): string[] {
  const kind = subjectKindOf(shape);
  return [...(plain ? [kind] : []), ...Array.from(conditions.keys(), (name) => `${kind} with ${name}`)];
}

function checkContext({ parameters }: Condition, { condition }: Tuple): void {
  for (const [key, value] of Object.entries(condition?.context ?? {})) {
    const field = childField('condition.context', key);
    const type = parameters.get(key);
    if (!type) throw invalid(field, `is not a parameter; ${suggest(key, [...parameters.keys()])}`);
    if (type.convert(value) === undefined) throw invalid(field, `must be of the type ${type.name}`);
  }
}

/** Whether a stored tuple is ignored by the schema, or has a context that no longer fits its condition. */
export function isOutdated(schema: Schema, { shape, terms }: Pick<Edge, 'shape' | 'terms'>): boolean {
  const assignment = schema.assignments.get(shape.key);
  if (!assignment || !admits(assignment, terms)) return true;
  if (!terms?.condition?.context) return false;
  const parameters = assignment.conditions.get(terms.condition.name)?.parameters;
  return Object.entries(terms.condition.context).some(
    ([key, value]) => parameters?.get(key)?.convert(value) === undefined,
  );
}

/** Checks the tuples that the edits write. Among several edits, an error names the tuple at fault. */
export function checkWrittenTuples(
  schema: Schema,
  graph: Graph,
  edits: readonly ModelEdit[],
  clock: Clock,
): void {
  let excluding: Set<string> | undefined;
  // An outdated tuple is restored as it was, unless it would be a block that is silently ignored.
  const canRestore = ({ document, subject, resource, terms }: TupleEntry): boolean => {
    const assignment = schema.assignments.get(shapeKey(resource.type, document.relation, subject));
    if (assignment && admits(assignment, terms)) return true;
    excluding ??= excludingRelations(schema);
    return !excluding.has(`${resource.type}#${document.relation}`) || clock() >= (terms?.expiry ?? Infinity);
  };
  for (const edit of edits) {
    if (edit.collection !== 'tuples' || !('entry' in edit)) continue;
    const entry = edit.entry as TupleEntry;
    // An import may put a stored tuple in another place in the list, even one that the schema now ignores.
    if (edit.kind === 'move' && isStored(graph, entry)) continue;
    if (entry.outdated && canRestore(entry)) continue;
    try {
      checkTuple(schema, entry);
    } catch (error) {
      throw edits.length === 1 ? error : placed(`tuples[${quote(edit.id)}]`, error);
    }
  }
}

function isStored(graph: Graph, { document }: TupleEntry): boolean {
  const edge = graph.byId(document.id);
  return edge !== undefined && equalJson(tupleOf(edge), document);
}

/**
 * Throws if the new schema would ignore a tuple that a `but not` reads, in the old schema or in the new one.
 * Otherwise the subjects that the tuple excludes would gain access unnoticed.
 */
export function checkExclusionsKept(before: Schema, after: Schema, remaining: Iterable<Edge>): void {
  // Nothing is allowed without a schema.
  if (after.types.size === 0) return;
  const [excludedBefore, excludedAfter] = [excludingRelations(before), excludingRelations(after)];
  const isAllowedBy = (schema: Schema, { shape, terms }: Edge): boolean => {
    const assignment = schema.assignments.get(shape.key);
    return assignment !== undefined && admits(assignment, terms);
  };
  for (const edge of remaining) {
    if (isAllowedBy(after, edge)) continue;
    const relation = `${edge.shape.resourceType}#${edge.shape.relation}`;
    if (!excludedAfter.has(relation) && !(excludedBefore.has(relation) && isAllowedBy(before, edge)))
      continue;
    throw new KetoneError(
      'constraint_violated',
      `This schema would ignore the tuple ${quote(tupleOf(edge).id)}, which stands under a "but not", and so could let in those whom it keeps out. Delete or replace such tuples first, or in the same import.`,
    );
  }
}

/**
 * Throws if the written files drop a column under a `but not` just by not having the field `columns`, as an `.fga`
 * file cannot. A question without the row would then find no parent, and so miss the parent's blocks.
 */
export function checkColumnsKept(before: Schema, after: Schema, written: readonly SchemaEntry[]): void {
  if (written.some(({ document }) => document.columns !== undefined)) return;
  const excluding = excludingRelations(after);
  for (const relation of after.relations()) {
    const name = `${relation.type}#${relation.name}`;
    const earlier = before.types.get(relation.type)?.relations.get(relation.name);
    if (!earlier || !isColumn(earlier) || isColumn(relation) || !excluding.has(name)) continue;
    throw new KetoneError(
      'constraint_violated',
      `${quote(name)} is a column that stands under a "but not", and this schema has no columns. List it in columns again, or write columns: [] and store its tuples in the same import.`,
    );
  }
}

/** Each `type#relation` whose tuples are read behind a `but not`, however indirectly. */
function excludingRelations(schema: Schema): Set<string> {
  const negated = [...schema.relations()].flatMap(({ dependencies }) =>
    dependencies.filter(({ negations }) => negations > 0),
  );
  const sources = [...withSources(negated.flatMap(({ source }) => source ?? []))];
  const reads = negated.concat(sources.flatMap(({ dependencies }) => dependencies));
  const shapes = reads.flatMap(({ assignment }) => assignment?.shape ?? []);
  return new Set([
    ...sources.map(({ type, name }) => `${type}#${name}`),
    ...shapes.map(({ resourceType, relation }) => `${resourceType}#${relation}`),
  ]);
}
