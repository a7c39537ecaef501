import { RE2JS } from 're2js';
import { invalid, messageOf, overLimit, printable, quote } from '../errors.js';
import { LIMITS } from '../limits.js';
import type { Token } from './tokens.js';

/** Compiles an expression that a user wrote, and reports its faults as theirs. */
export function compileExpression(source: string): RE2JS {
  let program: RE2JS;
  try {
    program = RE2JS.compile(source);
  } catch (error) {
    const cause = printable(messageOf(error).replace('error parsing regexp: ', '').slice(0, 200));
    throw invalid('', `${quote(source)} is not a valid RE2 expression: ${cause}`);
  }
  checkProgramSize(program.programSize());
  return program;
}

/** Counted repeats make a short expression a large program, and each instruction costs time at every character. */
export function checkProgramSize(instructions: number): void {
  if (instructions > LIMITS.regexInstructions) {
    throw overLimit('', LIMITS.regexInstructions, 'RE2 instructions');
  }
}

export function toExpression(tokens: readonly Token[]): string {
  return tokens.map(tokenExpression).join('');
}

function tokenExpression(token: Token): string {
  if (typeof token === 'string') return RE2JS.quote(token);
  if (token.kind === 'expression') return `(?:${token.source})`;
  const { negated, ranges } = token.chars;
  const items = ranges.map(([from, to]) => `\\x{${from.toString(16)}}-\\x{${to.toString(16)}}`).join('');
  const one = items === '' ? '(?s:.)' : `[${negated ? '^' : ''}${items}]`;
  return token.kind === 'run' ? `${one}*` : one;
}
