import type { Edge, Node } from '../graph/edge.js';
import { admits, type Assignment, type Link, type Relation, type Rule } from '../schema/schema.js';
import { FALSE, TRUE, UNKNOWN, type Truth } from '../truth.js';
import type { Query } from './query.js';

/** One boolean operation in the answer to a question. Its inputs may lead back to itself. */
export interface Gate {
  /** Its index in `Circuit.gates`. */
  readonly id: number;
  /**
   * A `relation` is true if any input is, as an `or` is. A `tuple` is true if its input is, or if it has none. A `row`
   * stands for a column whose value the question lacks, and is always unknown.
   */
  readonly kind: 'relation' | 'or' | 'and' | 'not' | 'tuple' | 'row';
  readonly inputs: Gate[];
  /** The object and the relation whose rule it is part of. */
  readonly node: Node;
  readonly relation: Relation;
  readonly tuple: { readonly edge: Edge; readonly assignment: Assignment } | undefined;
  /** For a `row`, the relation that is the column. */
  column?: string;
  /** An upper limit on the gate's value. For a `tuple` it says whether the tuple counts. */
  readonly maxTruth: Truth;
}

/** A place where the circuit looks for tuples. A tuple there could make `gate` true. */
export interface TupleLookup {
  readonly gate: Gate;
  readonly link: Link;
}

export interface CircuitOptions {
  /** Also follow the tuples that have expired or whose condition is false, so that an explanation can show them. */
  readonly keepFailed?: boolean;
  readonly onTupleLookup?: (lookup: TupleLookup) => void;
}

/**
 * The rules of the schema, applied to the tuples that can be reached from some resources. Each relation of each object
 * gets one gate however many paths lead to it, so the size is linear in the tuples reached.
 */
export class Circuit {
  readonly gates: Gate[] = [];
  readonly #relationGates = new Map<Relation, Map<Node, Gate>>();
  readonly #unbuilt: Gate[] = [];

  constructor(
    private readonly query: Query,
    private readonly options: CircuitOptions = {},
  ) {}

  /** The gate that says whether the query's subject holds a relation on an object. */
  add(node: Node, relation: Relation): Gate {
    const root = this.#relationGate(node, relation);
    for (let gate = this.#unbuilt.pop(); gate; gate = this.#unbuilt.pop()) {
      if (this.query.isSubject(gate.node, gate.relation)) gate.inputs.push(this.#gate('and', gate));
      else this.#addInputs(gate, gate.relation.rule);
    }
    return root;
  }

  #relationGate(node: Node, relation: Relation): Gate {
    const gates = this.#relationGates.get(relation) ?? new Map<Node, Gate>();
    const known = gates.get(node);
    if (known) return known;
    const gate = this.#gate('relation', { node, relation });
    this.#relationGates.set(relation, gates.set(node, gate));
    this.#unbuilt.push(gate);
    return gate;
  }

  /** Adds inputs to `gate`, an `or` or a `relation`, so that it is true whenever the rule holds. */
  #addInputs(gate: Gate, rule: Rule): void {
    if (rule.kind === 'or') for (const part of rule.parts) this.#addInputs(gate, part);
    else if (rule.kind === 'tuples') for (const link of rule.links) this.#addTuples(gate, link);
    else gate.inputs.push(this.#ruleGate(gate, rule));
  }

  #ruleGate(owner: Gate, rule: Rule): Gate {
    if (rule.kind === 'relation') return this.#relationGate(owner.node, rule.relation);
    const gate = this.#gate(rule.kind === 'tuples' ? 'or' : rule.kind, owner);
    if (rule.kind === 'not') gate.inputs.push(this.#ruleGate(owner, rule.part));
    else if (rule.kind === 'and')
      for (const part of rule.parts) gate.inputs.push(this.#ruleGate(owner, part));
    else this.#addInputs(gate, rule);
    return gate;
  }

  #addTuples(gate: Gate, link: Link): void {
    const { query, options } = this;
    const { assignment, next } = link;
    if (next ? query.lacksRow(assignment, gate.node) : query.lacksRowForSubject(assignment, gate.node)) {
      const row = this.#gate('row', gate, undefined, UNKNOWN);
      row.column = assignment.shape.relation;
      gate.inputs.push(row);
      return;
    }
    options.onTupleLookup?.({ gate, link });
    const edges = next
      ? query.edges.onResource(gate.node, assignment.shape)
      : [query.edgeToSubject(assignment, gate.node)];
    for (const edge of edges) {
      if (edge?.shape !== assignment.shape || !admits(assignment, edge.terms)) continue;
      const counts = query.truthOf(edge, assignment);
      if (counts === FALSE && !options.keepFailed) continue;
      const tuple = this.#gate('tuple', gate, { edge, assignment }, counts);
      if (next) tuple.inputs.push(this.#relationGate(edge.subject, next));
      gate.inputs.push(tuple);
    }
  }

  #gate(
    kind: Gate['kind'],
    { node, relation }: Pick<Gate, 'node' | 'relation'>,
    tuple?: Gate['tuple'],
    maxTruth: Truth = TRUE,
  ): Gate {
    const gate = { id: this.gates.length, kind, inputs: [], node, relation, tuple, maxTruth };
    this.gates.push(gate);
    return gate;
  }
}

export function isDisjunction({ kind }: Gate): boolean {
  return kind === 'relation' || kind === 'or';
}
