import type { Node } from '../graph/edge.js';
import type { Relation } from '../schema/schema.js';
import { FALSE, TRUE, UNKNOWN, and, not, or, type Truth } from '../truth.js';
import type { Query } from './query.js';
import { planOf, type Intersection, type Plan } from './search-plan.js';

const MOST_STEPS = 4096;
export const DEEPEST_SEARCH = 100;

interface Search {
  readonly query: Query;
  /** The steps that are left. Below zero, the search gives up. */
  steps: number;
}

/**
 * The quick way to an answer: a depth-first search that remembers nothing and stops at the first proof. On a cycle,
 * a long chain or a great many paths it gives up and returns `undefined`, and the caller builds a `Circuit`.
 *
 * Branches that it did not visit count as unknown, so a true or false answer is right even if the steps ran out.
 */
export function search(query: Query, resource: Node, relation: Relation): Truth | undefined {
  // The subject `team:7#member` holds `member` on `team:7` without any tuple. A plan merges relations and would miss
  // that, so usersets are left to the circuit.
  if (query.subjectRelation) return undefined;
  const state: Search = { query, steps: MOST_STEPS };
  const truth = testAny(state, resource, planOf(relation.rule), 0);
  return truth === UNKNOWN && state.steps < 0 ? undefined : truth;
}

function testAny(state: Search, node: Node, plan: Plan, depth: number): Truth {
  if (depth > DEEPEST_SEARCH) state.steps = -1;
  if (state.steps < 0) return UNKNOWN;
  const { query } = state;
  const { direct, indirect, intersections } = plan.ways;
  state.steps -= 1 + direct.length + indirect.length;
  let truth: Truth = FALSE;
  for (const assignment of direct) {
    const edge = query.edgeToSubject(assignment, node);
    if (edge) truth = or(truth, query.truthOf(edge, assignment));
    if (truth === TRUE) return TRUE;
    if (query.lacksRowForSubject(assignment, node)) truth = UNKNOWN;
  }
  for (const { assignment, next } of indirect) {
    if (query.lacksRow(assignment, node)) truth = UNKNOWN;
    const edges = query.edges.onResource(node, assignment.shape);
    state.steps -= edges.length;
    for (const edge of edges) {
      if (edge.shape !== assignment.shape) continue;
      if (state.steps < 0) return UNKNOWN;
      const counts = query.truthOf(edge, assignment);
      if (counts !== FALSE) truth = or(truth, and(counts, testAny(state, edge.subject, next, depth + 1)));
      if (truth === TRUE) return TRUE;
    }
  }
  for (const intersection of intersections) {
    truth = or(truth, testAll(state, node, intersection, depth + 1));
    if (truth === TRUE) return TRUE;
  }
  return truth;
}

function testAll(state: Search, node: Node, { required, excluded }: Intersection, depth: number): Truth {
  let truth: Truth = TRUE;
  for (const plan of required) {
    truth = and(truth, testAny(state, node, plan, depth));
    if (truth === FALSE) return FALSE;
  }
  for (const plan of excluded) truth = and(truth, not(testAny(state, node, plan, depth)));
  return truth;
}
