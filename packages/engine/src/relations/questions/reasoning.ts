import type { Effect, FailedCondition, Match } from '../../evaluator/questions.js';
import { copyJson } from '../../input/json.js';
import { Circuit, isDisjunction, type Gate } from '../evaluation/circuit.js';
import type { Target } from '../evaluation/decide.js';
import type { Query } from '../evaluation/query.js';
import { Solver } from '../evaluation/solver.js';
import { subjectKindOf, tupleOf } from '../graph/edge.js';
import { usersetName } from '../names.js';
import type { Link } from '../schema/schema.js';
import { FALSE, TRUE, UNKNOWN, type Truth } from '../truth.js';
import type { Tuple } from '../tuple.js';
import { shortestProofs } from './proof.js';
import type { ExplanationStep, MissingTuple, RelationsExplanation } from './types.js';

const MOST_LISTED = 100;
const MOST_DEAD_ENDS = 1000;
const RESULTS = ['false', 'unknown', 'true'] as const;

/** One visit to a gate. It gets an index once it is added to `steps`, which a dead end may never be. */
interface Visit {
  readonly gate: Gate;
  readonly parent: Visit | undefined;
  index?: number;
  sameAs?: Visit | undefined;
}

/** Solves a question, and builds its explanation from the circuit. */
export class Reasoning {
  readonly #answer = emptyExplanation();
  readonly #gates: readonly Gate[];
  readonly #root: Gate;
  readonly #solver: Solver;
  readonly #lookups = new Map<Gate, Link[]>();
  readonly #proofs = new Map<Truth, Map<Gate, Gate>>();
  readonly #proven = new Map<Gate, Visit>();
  readonly #decisive = new Map<string, Tuple>();
  readonly #missing = new Map<string, MissingTuple>();

  constructor(
    private readonly query: Query,
    { node, relation }: Target,
  ) {
    const circuit = new Circuit(query, {
      keepFailed: true,
      onTupleLookup: ({ gate, link }) => this.#lookups.set(gate, [...(this.#lookups.get(gate) ?? []), link]),
    });
    this.#root = circuit.add(node, relation);
    this.#gates = circuit.gates;
    this.#solver = new Solver(circuit.gates).solve();
  }

  explain(): RelationsExplanation {
    const answer = this.#answer;
    const start: Visit = { gate: this.#root, parent: undefined };
    answer.allowed = this.#solver.truthOf(this.#root) === TRUE;
    if (answer.allowed) this.#showProof(start, 'allow');
    else this.#showFailure(start);
    answer.tuples = [...this.#decisive.values()];
    answer.policies = [...this.#decisive.keys()];
    if (answer.reason === 'no-match') answer.missing = [...this.#missing.values()];
    return answer;
  }

  /** Shows why a gate is true, or might be. It goes depth first, so that each chain of tuples stays together. */
  #showProof(start: Visit, effect: Effect): void {
    this.#answer.reason = effect === 'allow' ? 'allowed' : 'denied';
    const pending = [start];
    for (let visit = pending.pop(); visit; visit = pending.pop()) {
      const { gate } = visit;
      visit.sameAs = this.#proven.get(gate);
      this.#show(visit);
      if (visit.sameAs) continue;
      this.#proven.set(gate, visit);
      this.#addDecisive(gate, effect);
      const parts = isDisjunction(gate) ? [this.#bestInput(gate) ?? []].flat() : gate.inputs;
      if (gate.kind !== 'not')
        for (const part of parts.toReversed()) pending.push({ gate: part, parent: visit });
      else for (const part of parts) this.#show({ gate: part, parent: visit });
    }
  }

  /** Shows why a gate is not true. It goes breadth first, so that what is nearest to the resource comes first. */
  #showFailure(start: Visit): void {
    const seen = new Map<Gate, Visit>();
    const visits = [start];
    for (const [count, visit] of visits.entries()) {
      const { gate } = visit;
      visit.sameAs = seen.get(gate);
      if (count < MOST_DEAD_ENDS) this.#show(visit);
      else this.#answer.truncated = true;
      if (visit.sameAs) continue;
      seen.set(gate, visit);
      this.#addMissing(gate);
      this.#addNearMiss(gate);
      for (const part of this.#failedParts(gate)) {
        if (gate.kind === 'not') this.#showProof({ gate: part, parent: visit }, 'deny');
        else visits.push({ gate: part, parent: visit });
      }
    }
  }

  #failedParts(gate: Gate): readonly Gate[] {
    if (gate.kind === 'not') return gate.inputs;
    if (gate.maxTruth !== TRUE) return [];
    const failed = gate.inputs.filter((input) => this.#solver.truthOf(input) !== TRUE);
    // No further grant would help against an exclusion.
    const exclusions = failed.filter(({ kind }) => kind === 'not');
    return exclusions.length > 0 ? exclusions : failed;
  }

  #bestInput(gate: Gate): Gate | undefined {
    const level = this.#solver.truthOf(gate);
    const proofs = this.#proofs.get(level) ?? shortestProofs(this.#gates, this.#solver, level);
    this.#proofs.set(level, proofs);
    return proofs.get(gate);
  }

  /** Adds the step, after those above it that were left out as dead ends. */
  #show(last: Visit): void {
    const unshown: Visit[] = [];
    for (let visit: Visit | undefined = last; visit && visit.index === undefined; visit = visit.parent)
      unshown.push(visit);
    for (const visit of unshown.reverse()) visit.index = this.#answer.steps.push(this.#toStep(visit)) - 1;
  }

  #toStep({ gate, parent, sameAs }: Visit): ExplanationStep {
    const problem =
      gate.column === undefined
        ? this.#failureOf(gate)?.problem
        : `${gate.column} is a column, and the question lacks the row of ${gate.node.name} or a valid id in it`;
    return {
      parent: parent?.index ?? null,
      kind: gate.kind,
      resource: gate.node.name,
      relation: gate.relation.name,
      result: RESULTS[this.#solver.truthOf(gate)],
      ...(gate.tuple && { tuple: copyJson(tupleOf(gate.tuple.edge)) }),
      ...(problem !== undefined && { problem }),
      ...(sameAs?.index !== undefined && { sameAs: sameAs.index }),
    };
  }

  #addDecisive(gate: Gate, effect: Effect): void {
    const tuple = gate.tuple && tupleOf(gate.tuple.edge);
    if (!tuple || this.#decisive.has(tuple.id)) return;
    this.#decisive.set(tuple.id, copyJson(tuple));
    if (this.#answer.matches.length < MOST_LISTED)
      this.#answer.matches.push(this.#toMatch(gate, tuple.id, effect));
  }

  /** A tuple that leads to the subject, but does not count. */
  #addNearMiss(gate: Gate): void {
    const { nearMisses } = this.#answer;
    if (!gate.tuple || gate.maxTruth === TRUE || nearMisses.length >= MOST_LISTED) return;
    if (gate.inputs.some((input) => this.#solver.truthOf(input) === FALSE)) return;
    const { id } = tupleOf(gate.tuple.edge);
    if (nearMisses.every(({ policy }) => policy !== id)) {
      nearMisses.push({ ...this.#toMatch(gate, id, 'allow'), failed: 'condition' });
    }
  }

  #addMissing(gate: Gate): void {
    for (const { assignment, next } of this.#lookups.get(gate) ?? []) {
      const { shape } = assignment;
      const isLink = next !== undefined && shape.subjectRelation === undefined;
      // If the object already has a parent, no parent is reported as missing. The search goes on at that parent.
      if (isLink && gate.inputs.some(({ tuple }) => tuple?.edge.shape.relation === shape.relation)) continue;
      const key = usersetName(gate.node.name, shape.relation);
      if (!this.#missing.has(key) && this.#missing.size >= MOST_LISTED) return;
      const missing = this.#missing.get(key) ?? {
        resource: gate.node.name,
        relation: shape.relation,
        types: [],
      };
      this.#missing.set(key, missing);
      const type = subjectKindOf(shape);
      if (!missing.types.includes(type)) missing.types.push(type);
    }
  }

  #toMatch(gate: Gate, policy: string, effect: Effect): Match {
    const failed = this.#failureOf(gate)?.condition;
    return { policy, effect, roles: [], ...(failed && { conditions: [failed] }) };
  }

  #failureOf({ tuple, maxTruth }: Gate): { condition: FailedCondition; problem: string } | undefined {
    const terms = tuple?.edge.terms;
    if (!terms || maxTruth === TRUE) return undefined;
    const result = maxTruth === UNKNOWN ? 'unknown' : 'false';
    if (this.query.isCurrent(terms.expiry) === maxTruth) {
      const problem =
        maxTruth === UNKNOWN ? "the engine's clock gives no time" : `it expired at ${terms.expiresAt}`;
      return { condition: { key: 'expiresAt', type: 'expiry', result }, problem };
    }
    const key = terms.condition?.name ?? '';
    const outcome = this.query.outcomeOf(terms, tuple.assignment);
    const verdict =
      typeof outcome === 'boolean' ? 'does not hold' : `cannot be evaluated: ${outcome.problem}`;
    return { condition: { key, type: 'cel', result }, problem: `the condition ${key} ${verdict}` };
  }
}

export function emptyExplanation(): RelationsExplanation {
  const lists = { policies: [], matches: [], nearMisses: [], tuples: [], missing: [], steps: [] };
  return { allowed: false, reason: 'no-match', ...lists, truncated: false };
}
