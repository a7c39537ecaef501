import type { Node } from '../graph/edge.js';
import type { Relation } from '../schema/schema.js';
import { UNKNOWN, type Truth } from '../truth.js';
import { Circuit } from './circuit.js';
import type { Query } from './query.js';
import { search } from './search.js';
import { Solver } from './solver.js';

/** A relation of one object. */
export interface Target {
  readonly node: Node;
  readonly relation: Relation;
}

/** Separate searches may each repeat the same work. For more targets than this, one shared circuit is quicker. */
const MOST_SEARCHES = 1024;

/** Whether the query's subject holds a relation on an object. */
export function decide(query: Query, node: Node, relation: Relation): Truth {
  return search(query, node, relation) ?? solve(query, [{ node, relation }])[0] ?? UNKNOWN;
}

/** The same for many, in time linear in the tuples that all of them together reach. */
export function decideEach(query: Query, targets: readonly Target[]): Truth[] {
  const truths: Truth[] = [];
  for (const { node, relation } of targets.length > MOST_SEARCHES ? [] : targets) {
    const truth = search(query, node, relation);
    if (truth === undefined) break;
    truths.push(truth);
  }
  return truths.length === targets.length
    ? truths
    : truths.concat(solve(query, targets.slice(truths.length)));
}

function solve(query: Query, targets: readonly Target[]): Truth[] {
  const circuit = new Circuit(query);
  const gates = targets.map(({ node, relation }) => circuit.add(node, relation));
  const solver = new Solver(circuit.gates).solve();
  return gates.map((gate) => solver.truthOf(gate));
}
