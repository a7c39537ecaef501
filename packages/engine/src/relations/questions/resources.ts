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
import { withSources, type Dependency, type Relation, type Schema } from '../schema/schema.js';
import { TRUE, UNKNOWN } from '../truth.js';
import type { ResourcesRequest } from './types.js';

const FIELDS = ['subject', 'action', 'type', 'context', 'tuples', 'roles'];

export function resources(state: Relationships, request: ResourcesRequest): string[] {
  checkRequest(state, request, FIELDS);
  if (state.refusal() !== undefined) return [];
  const query = readQuery(state, request);
  readSubject(state, query, request.subject);
  const relation = readAction(state, request.action, readString(request.type, 'type'), 'type');
  return findResources(state.schema, query, relation).allowed;
}

/** The sorted names on which the subject holds the relation, and whether there are others on which it might. */
export function findResources(
  schema: Schema,
  query: Query,
  relation: Relation,
): { allowed: string[]; hasUnknown: boolean } {
  // The right side of a `but not` only excludes, so it leads to no further resources.
  const gives = ({ negations }: Dependency): boolean => negations === 0;
  const sources = withSources([relation], gives);
  const follows = (dependency: Dependency): boolean => gives(dependency) && sources.has(dependency.target);
  const candidates = reach(schema, query, { follows }).filter((target) => target.relation === relation);
  const truths = decideEach(query, candidates);
  const allowed = candidates.filter((_, i) => truths[i] === TRUE).map(({ node }) => node.name);
  return { allowed: allowed.sort(), hasUnknown: truths.includes(UNKNOWN) };
}
