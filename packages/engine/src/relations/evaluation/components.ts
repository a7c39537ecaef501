import type { Gate } from './circuit.js';

const UNSEEN = 0;
const DONE = 0x7fffffff;

/**
 * Groups the gates that lead to each other, with each group after all that it reads. This is Tarjan's algorithm for
 * strongly connected components, with a stack of its own so that no chain is too long for it.
 */
export function components(gates: readonly Gate[]): Gate[][] {
  const found: Gate[][] = [];
  /** For each gate, the earliest gate still open that it is known to reach. */
  const earliest = new Int32Array(gates.length);
  const open: Gate[] = [];
  const path: { gate: Gate; position: number; nextInput: number }[] = [];
  const enter = (gate: Gate): void => {
    earliest[gate.id] = open.push(gate);
    path.push({ gate, position: open.length, nextInput: 0 });
  };

  for (const start of gates) {
    if (earliest[start.id] === UNSEEN) enter(start);
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const { gate, position } = step;
      const input = gate.inputs[step.nextInput];
      if (input && earliest[input.id] === UNSEEN) {
        enter(input);
      } else if (input) {
        earliest[gate.id] = Math.min(earliest[gate.id] ?? DONE, earliest[input.id] ?? DONE);
        step.nextInput++;
      } else {
        path.pop();
        if (earliest[gate.id] !== position) continue;
        const component = open.splice(position - 1);
        for (const { id } of component) earliest[id] = DONE;
        found.push(component);
      }
    }
  }
  return found;
}
