import { RE2JS } from 're2js';
import type { Template } from '../input/template.js';
import { toExpression } from '../patterns/re2.js';
import { codePoint, type Token } from '../patterns/tokens.js';
import { reachable } from '../rules/role-graph.js';

export const INTEGER_CHARACTERS = Array.from('-0123456789');

/** One step of a program that re2js has compiled. */
interface Instruction {
  readonly constructor: { ALT?: number; ALT_MATCH?: number; MATCH?: number; isRuneOp(op: number): boolean };
  readonly op: number;
  readonly out: number;
  readonly arg: number;
  matchRune(code: number): boolean;
}

/**
 * False only if no values of the placeholders make the template match. It follows the RE2 program, so it
 * can tell that a pattern is about other resources even where SQL could not match that pattern.
 */
export function mayMatch(tokens: readonly Token[], template: Template): boolean {
  const program = RE2JS.compile(toExpression(tokens)).re2().prog as { inst: Instruction[]; start: number };
  const at = (...places: number[]): Instruction[] => places.flatMap((place) => program.inst[place] ?? []);
  const codes = program.inst[0]?.constructor;
  // re2js does not promise the shape of its programs, and a wrong "no" would drop a deny.
  if (codes?.ALT === undefined || codes.ALT_MATCH === undefined || codes.MATCH === undefined) return true;

  /** Assertions such as `\b` are taken to hold. */
  const spread = (from: Instruction[], reads: (step: Instruction) => boolean): Instruction[] => [
    ...reachable(from, (step) => {
      if (step.op === codes.ALT || step.op === codes.ALT_MATCH) return at(step.out, step.arg);
      return !codes.isRuneOp(step.op) || reads(step) ? at(step.out) : [];
    }),
  ];
  const readsNothing = (): boolean => false;
  const readsInteger = (step: Instruction): boolean =>
    INTEGER_CHARACTERS.some((one) => step.matchRune(codePoint(one)));

  let steps = spread(at(program.start), readsNothing);
  for (const part of template) {
    if (typeof part !== 'string') {
      steps = spread(steps, part.integer ? readsInteger : () => true);
      continue;
    }
    for (const character of part) {
      const taken = steps.filter((step) => codes.isRuneOp(step.op) && step.matchRune(codePoint(character)));
      steps = spread(at(...taken.map((step) => step.out)), readsNothing);
    }
  }
  return steps.some((step) => step.op === codes.MATCH);
}
