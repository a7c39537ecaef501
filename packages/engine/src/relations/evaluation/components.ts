import type { Gate } from './circuit.js';

const UNSEEN = 0;
const DONE = 0x7fffffff;

/**
 * The strongly connected components of the circuit, each listed after the components that it reads. This is Tarjan's
 * algorithm, with an explicit stack so that a long chain cannot overflow the call stack.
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
