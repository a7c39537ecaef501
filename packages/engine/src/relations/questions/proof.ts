import { isDisjunction, type Gate } from '../evaluation/circuit.js';
import type { Solver } from '../evaluation/solver.js';
import type { Truth } from '../truth.js';

/**
 * For each `or` whose value is at least `level`, the input that proves it in the fewest steps. Not every true input
 * is a proof: in a cycle, an input may be true only because this gate is.
 */
export function shortestProofs(gates: readonly Gate[], solver: Solver, level: Truth): Map<Gate, Gate> {
  const readers = new Map<Gate, Gate[]>();
  /** How many more inputs each gate needs. */
  const needs = new Map<Gate, number>();
  const proven: Gate[] = [];
  for (const gate of gates) {
    if (solver.truthOf(gate) < level) continue;
    // A `not` holds because its input has no proof, so it needs none itself.
    const inputs = gate.kind === 'not' ? [] : gate.inputs;
    if (inputs.length === 0) proven.push(gate);
    needs.set(gate, isDisjunction(gate) ? 1 : inputs.length);
    for (const input of inputs) {
      const list = readers.get(input) ?? [];
      readers.set(input, list);
      list.push(gate);
    }
  }
  const chosen = new Map<Gate, Gate>();
  for (const gate of proven) {
    for (const reader of readers.get(gate) ?? []) {
      const left = (needs.get(reader) ?? 0) - 1;
      needs.set(reader, left);
      if (left !== 0) continue;
      if (isDisjunction(reader)) chosen.set(reader, gate);
      proven.push(reader);
    }
  }
  return chosen;
}
