import { invalid, printable, quote, type KetoneError } from '../errors.js';
import { codePoint } from './tokens.js';

const CHARACTER = /[^\\]/suy;
const ESCAPE =
  /\\(?:(0[0-7]{0,2}|[1-7][0-7]{1,2})|x([\dA-Fa-f]{2})|x\{([\dA-Fa-f]+)\}|([afnrtv])|([^\dA-Za-z\x80-\uffff]))/y;
const CONTROLS: Readonly<Record<string, number>> = { a: 7, t: 9, n: 10, v: 11, f: 12, r: 13 };

export function invalidExpression(source: string, cause: string): KetoneError {
  return invalid('', `${quote(source)} is not a valid RE2 expression: ${printable(cause.slice(0, 200))}`);
}

/** Reads an RE2 expression from left to right. */
export class Scanner {
  at = 0;

  constructor(readonly source: string) {}

  get isDone(): boolean {
    return this.at === this.source.length;
  }

  /** Moves past `text`, if that comes next. */
  skip(text: string): boolean {
    const isNext = this.source.startsWith(text, this.at);
    if (isNext) this.at += text.length;
    return isNext;
  }

  /** Moves past a match of a sticky expression, if that comes next. */
  take(expression: RegExp): (string | undefined)[] | undefined {
    expression.lastIndex = this.at;
    const match = expression.exec(this.source);
    if (match) this.at = expression.lastIndex;
    return match ?? undefined;
  }

  /** The code point of the next character, which may be an escape such as `\n` or `\x41`. */
  character(): number {
    const [plain] = this.take(CHARACTER) ?? [];
    if (plain !== undefined) return codePoint(plain);
    const from = this.at;
    const [, octal, pair, hex = pair, control = '', punctuation] = this.take(ESCAPE) ?? [];
    if (punctuation !== undefined) return codePoint(punctuation);
    const code = CONTROLS[control] ?? (octal === undefined ? parseInt(hex ?? '', 16) : parseInt(octal, 8));
    return code <= 0x10ffff ? code : this.fail('invalid escape sequence', from);
  }

  /** Refuses the expression, and shows it from the place of the fault. */
  fail(cause: string, from: number): never {
    throw invalidExpression(this.source, `${cause}: \`${this.source.slice(from, from + 20)}\``);
  }
}
