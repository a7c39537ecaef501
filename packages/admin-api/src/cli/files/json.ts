import { quote } from '@ketone/engine/internal';
import { DEEPEST, Source, isSameStep, type Path } from './source.js';
import { faultAt, lineAt, type TextFile } from './text.js';

const SPACE = /[ \t\n]*/y;
const STRING = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"/y;
const LITERAL = /(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)(?![\w.])/y;

/** Reads one JSON value, or several in a row, as the `get` commands print them. */
export function parseJson(file: TextFile): Source[] {
  const sources: Source[] = [];
  const scanner = new Scanner(file, 0);
  while (scanner.peek() !== '') {
    const start = scanner.at;
    scanner.skipValue();
    const value: unknown = JSON.parse(file.text.slice(start, scanner.at));
    const lineOf = (path: Path): number => lineAt(file.text, new Scanner(file, start).find(path));
    sources.push(new Source(file.name, value, lineOf));
  }
  return sources;
}

/** JSON.parse gives no lines, repeats the text around a fault, which may be secret, and lets a repeated key win. */
class Scanner {
  constructor(
    private readonly file: TextFile,
    public at: number,
  ) {}

  peek(): string {
    this.#match(SPACE);
    return this.file.text.charAt(this.at);
  }

  skipValue(depth = 0): void {
    const first = this.peek();
    if (depth > DEEPEST) this.#fail('the nesting is too deep');
    if (first === '{' || first === '[') {
      for (const children = this.#children(); !children.next().done;) this.skipValue(depth + 1);
    } else if (first === '"') this.#string();
    else if (!this.#match(LITERAL)) this.#expected('a value');
  }

  /** The offset of the value at `path`, or of the last one on the way that exists. */
  find([step, ...rest]: Path): number {
    const first = this.peek();
    const start = this.at;
    if (step === undefined || (first !== '{' && first !== '[')) return start;
    for (const child of this.#children()) {
      if (isSameStep(child, step)) return this.find(rest);
      this.skipValue();
    }
    return start;
  }

  /** Stops before each value in an object or a list, which the caller must pass. */
  *#children(): Generator<string | number> {
    const close = this.peek() === '{' ? '}' : ']';
    const keys = new Set<string>();
    this.at++;
    for (let i = 0; !this.#take(close); i++) {
      if (i > 0 && !this.#take(',')) this.#expected(`"," or "${close}"`);
      if (i > 0 && this.peek() === close) this.#fail(`JSON allows no comma before "${close}"`);
      yield close === '}' ? this.#key(keys) : i;
    }
  }

  #key(seen: Set<string>): string {
    if (this.peek() !== '"') this.#expected('a key in double quotes');
    const key = this.#string();
    if (seen.has(key)) this.#fail(`the key ${quote(key)} is given twice`);
    seen.add(key);
    if (!this.#take(':')) this.#expected('":"');
    return key;
  }

  #string(): string {
    const start = this.at;
    if (!this.#match(STRING)) this.#fail('a string is not closed on its line');
    try {
      return JSON.parse(this.file.text.slice(start, this.at)) as string;
    } catch {
      return this.#fail('a string has a control character or a bad escape; write a backslash as \\\\');
    }
  }

  #take(character: string): boolean {
    if (this.peek() !== character) return false;
    this.at++;
    return true;
  }

  #match(token: RegExp): boolean {
    token.lastIndex = this.at;
    if (!token.test(this.file.text)) return false;
    this.at = token.lastIndex;
    return true;
  }

  #expected(what: string): never {
    const next = this.peek();
    if (next === '/' || next === '#') this.#fail('JSON allows no comments');
    this.#fail(next === '' ? `the file ends where JSON needs ${what}` : `JSON needs ${what} here`);
  }

  #fail(cause: string): never {
    throw faultAt(this.file.name, lineAt(this.file.text, this.at), cause);
  }
}
