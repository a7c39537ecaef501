import { readString } from '../../input/fields.js';
import { decideEach } from '../evaluation/decide.js';
import type { Query } from '../evaluation/query.js';
import { reach } from '../evaluation/reach.js';
import {
  checkRequest,
  readAction,
  readQuery,
  readSubject,
  type Relationships,
} from '../evaluation/request.js';
import type { Edge, Node } from '../graph/edge.js';
import { withSources, type Dependency, type Relation, type Rule, type Schema } from '../schema/schema.js';
import { FALSE, TRUE, UNKNOWN, type Truth } from '../truth.js';
import type { ResourcesRequest } from './types.js';

const FIELDS = ['subject', 'action', 'type', 'context', 'tuples', 'roles'];

export function resources(state: Relationships, request: ResourcesRequest): string[] {
  checkRequest(state, request, FIELDS);
  if (state.refusal() !== undefined) return [];
  const query = readQuery(state, { context: request.context, tuples: request.tuples });
  readSubject(state, query, request.subject);
  const relation = readAction(state, request.action, readString(request.type, 'type'), 'type');
  const held = [...findHeld(state.schema, query, relation)];
  return held.flatMap(([node, truth]) => (truth === TRUE ? node.name : [])).sort();
}

/** Objects, each with whether the subject holds something on it: true, or unknown. */
export type Held = Map<Node, Truth>;

/** Where the subject holds the relation, or might. It does not find an object to which only a column leads. */
export function findHeld(schema: Schema, query: Query, relation: Relation): Held {
  // The right side of a `but not` only excludes, so it leads to no further resources.
  const gives = ({ negations }: Dependency): boolean => negations === 0;
  const sources = withSources([relation], gives);
  const follows = (dependency: Dependency): boolean => gives(dependency) && sources.has(dependency.target);
  // With nothing but `or`, and tuples that all count, whatever is reached is held.
  let isCertain = [...sources].every(({ rule }) => isUnion(rule));
  const onEdge = (edge: Edge, { assignment }: Dependency): void => {
    isCertain &&= assignment !== undefined && query.truthOf(edge, assignment) === TRUE;
  };
  const candidates = reach(schema, query, { follows, onEdge }).filter(
    (target) => target.relation === relation,
  );
  const truths = isCertain ? candidates.map((): Truth => TRUE) : decideEach(query, candidates);
  const held: Held = new Map();
  for (const [i, { node }] of candidates.entries()) {
    const truth = truths[i] ?? UNKNOWN;
    if (truth !== FALSE) held.set(node, truth);
  }
  return held;
}

function isUnion(rule: Rule): boolean {
  return rule.kind === 'or' ? rule.parts.every(isUnion) : rule.kind === 'tuples' || rule.kind === 'relation';
}
