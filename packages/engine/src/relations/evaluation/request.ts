import { readContext } from '../../conditions/context.js';
import { invalid } from '../../errors.js';
import type { Clock } from '../../evaluator/definition.js';
import { isAbsent, readFields, readString } from '../../input/fields.js';
import { isObject } from '../../input/json.js';
import { Node } from '../graph/edge.js';
import type { Graph } from '../graph/graph.js';
import { Overlay } from '../graph/overlay.js';
import { readResourceName, readSubjectName } from '../names.js';
import { relationOf, type Relation, type Schema } from '../schema/schema.js';
import { FALSE } from '../truth.js';
import { Query } from './query.js';
import { readRequestFacts, type RequestFacts } from './request-facts.js';

/** What the questions need of the model's state. */
export interface Relationships {
  readonly schema: Schema;
  readonly graph: Graph;
  readonly clock: Clock;
  readonly strict: boolean;
  /** Says why no request may be allowed at the moment, if that is so. */
  refusal(): string | undefined;
}

/** `fields` are all that this kind of request may have. */
export function checkRequest({ strict }: Relationships, request: unknown, fields: readonly string[]): void {
  if (!isObject(request)) throw invalid('request', 'must be an object');
  if (strict) readFields(request, 'request', fields);
}

/** Reads the parts that all questions share. */
export function readQuery(state: Relationships, request: RequestFacts & { context?: unknown }): Query {
  const { graph, clock } = state;
  const context = readContext(request.context);
  if (isAbsent(request.tuples) && isAbsent(request.columns)) return new Query(graph, context, clock);
  const { tuples, knownColumns } = readRequestFacts(state.schema, request);
  const overlay = new Overlay(graph);
  const query = new Query(overlay, context, clock);
  query.knownColumns = knownColumns;
  for (const entry of tuples) {
    // An expired one has no effect, so it does not replace a stored one either.
    if (query.isCurrent(entry.terms?.expiry ?? Infinity) !== FALSE) overlay.add(entry);
  }
  return query;
}

/** Sets the query's subject. A name that is already in the graph was checked when its tuple was written. */
export function readSubject({ schema }: Relationships, query: Query, value: unknown): void {
  const known = query.edges.node(readString(value, 'subject'));
  if (known) {
    query.subject = known;
    schema.type(known.type, 'subject');
    return;
  }
  const { object, type: typeName, relation } = readSubjectName(value, 'subject');
  const type = schema.type(typeName, 'subject');
  query.subject = query.edges.node(object) ?? new Node(object, type.name);
  query.subjectRelation = relation === undefined ? undefined : relationOf(type, relation, 'subject');
}

export function readResource(query: Query, value: unknown): Node {
  const known = query.edges.node(readString(value, 'resource'));
  // A node that is the resource of some tuple has a valid name and is no wildcard, so it needs no check.
  if (known?.isResource) return known;
  const { object, type } = readResourceName(value, 'resource');
  return known ?? (object === query.subject.name ? query.subject : new Node(object, type));
}

/** The relation that an action names. `field` is where the request gave the type. */
export function readAction({ schema }: Relationships, value: unknown, type: string, field: string): Relation {
  return relationOf(schema.type(type, field), readString(value, 'action'), 'action');
}
