import { FALSE, TRUE, UNKNOWN, type Truth } from '../truth.js';
import { isDisjunction, type Gate } from './circuit.js';
import { components } from './components.js';
import { DEEPEST_SEARCH } from './search.js';

/**
 * A gate's value is a 32-bit integer with one bit, or lane, for each subject. One pass thus answers for this many
 * subjects.
 */
export const LANES = 32;
const EVERY_LANE = -1;
/**
 * Each round settles at least one more `but not` in a cycle. The limit equals the depth of `search`, so that the
 * solver settles every cycle that `search` can.
 */
const MOST_ROUNDS = DEEPEST_SEARCH;

/** For the subject in one lane, the gate is taken to be at least as true as `truth`. */
export interface Assumption {
  readonly gate: Gate;
  readonly truth: Truth;
}

/** The lower bound (certainly true) or the upper bound (possibly true) on the value of each gate. */
interface Bound {
  /** A bit is set where the gate is at least this true. */
  readonly level: Truth;
  readonly bits: Int32Array;
  readonly assumed: Int32Array;
}

/**
 * Works out the value of every gate. A cycle grants nothing by itself: if two groups only contain each other, both
 * are empty. In a cycle with a `but not`, a gate that depends on its own negation stays unknown. Logic programming
 * calls this the well-founded semantics, and the method below the alternating fixed point.
 */
export class Solver {
  /** Each group of gates that lead to each other, after all the gates that it reads. */
  readonly components: readonly (readonly Gate[])[];
  readonly #certain: Bound;
  readonly #possible: Bound;
  /** For each gate on a cycle, the gates of the same component that read it. */
  readonly #readers = new Map<Gate, Gate[]>();

  constructor(gates: readonly Gate[]) {
    const bound = (level: Truth): Bound => ({
      level,
      bits: new Int32Array(gates.length),
      assumed: new Int32Array(gates.length),
    });
    this.#certain = bound(TRUE);
    this.#possible = bound(UNKNOWN);
    this.components = components(gates);
    for (const component of this.components) {
      if (component.length === 1) continue;
      const readers = new Map(component.map((gate): [Gate, Gate[]] => [gate, []]));
      for (const gate of component) for (const input of gate.inputs) readers.get(input)?.push(gate);
      for (const [gate, list] of readers) this.#readers.set(gate, list);
    }
  }

  /** `lanes` has the assumptions for each of at most `LANES` subjects. They count besides the tuples in the circuit. */
  solve(lanes: readonly (readonly Assumption[])[] = []): this {
    const [certain, possible] = [this.#certain, this.#possible];
    for (const { level, bits, assumed } of [certain, possible]) {
      bits.fill(0);
      assumed.fill(0);
      for (const [lane, list] of lanes.entries()) {
        for (const { gate, truth } of list)
          if (truth >= level) assumed[gate.id] = (assumed[gate.id] ?? 0) | (1 << lane);
      }
    }
    for (const component of this.components) {
      const [gate] = component;
      if (gate && component.length === 1) {
        certain.bits[gate.id] = evaluate(gate, certain, possible);
        possible.bits[gate.id] = evaluate(gate, possible, certain);
      } else {
        this.#solveCycle(component);
      }
    }
    return this;
  }

  truthOf({ id }: Gate, lane = 0): Truth {
    const isSet = ({ bits }: Bound): boolean => (((bits[id] ?? 0) >> lane) & 1) === 1;
    if (isSet(this.#certain)) return TRUE;
    return isSet(this.#possible) ? UNKNOWN : FALSE;
  }

  /** What is certain only grows from round to round and what is possible only shrinks, so stopping early is safe. */
  #solveCycle(component: readonly Gate[]): void {
    const negates = component.some(({ kind }) => kind === 'not');
    for (let round = 0; round < MOST_ROUNDS; round++) {
      for (const { id } of component) this.#possible.bits[id] = 0;
      this.#spread(component, this.#possible, this.#certain);
      if (!this.#spread(component, this.#certain, this.#possible) || !negates) return;
    }
  }

  /** Sets bits of one bound until no more follow, and says whether it set any. */
  #spread(component: readonly Gate[], bound: Bound, opposite: Bound): boolean {
    const { bits } = bound;
    const changed: Gate[] = [];
    const raise = (gate: Gate, value: number): void => {
      const before = bits[gate.id] ?? 0;
      if ((before | value) === before) return;
      bits[gate.id] = before | value;
      changed.push(gate);
    };
    for (const gate of component) raise(gate, evaluate(gate, bound, opposite));
    for (const gate of changed) {
      for (const reader of this.#readers.get(gate) ?? []) {
        // An `or` may have any number of inputs, so it takes only the one that changed.
        raise(reader, isDisjunction(reader) ? (bits[gate.id] ?? 0) : evaluate(reader, bound, opposite));
      }
    }
    return changed.length > 0;
  }
}

/** A `not` is certain where its input is not possible, and possible where its input is not certain. */
function evaluate(gate: Gate, { level, bits, assumed }: Bound, opposite: Bound): number {
  let value = isDisjunction(gate) || gate.maxTruth < level ? 0 : EVERY_LANE;
  if (isDisjunction(gate)) for (const { id } of gate.inputs) value |= bits[id] ?? 0;
  else if (gate.kind === 'not') for (const { id } of gate.inputs) value &= ~(opposite.bits[id] ?? 0);
  else for (const { id } of gate.inputs) value &= bits[id] ?? 0;
  return value | (assumed[gate.id] ?? 0);
}
