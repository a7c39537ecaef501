import { quote } from '@ketone/engine/internal/errors';
import type { JSONScanner } from 'jsonc-parser';
import { createScanner } from 'jsonc-parser/lib/umd/impl/scanner.js';
import { reportProgress } from '../progress.js';
import { atOnce, forEach, type LongWork } from '../slices.js';
import { isRounded, reportRounded } from './numbers.js';
import { DEEPEST, Source, type Path } from './source.js';
import { FileError, lineAt, type TextFile } from './text.js';

const LONG_TEXT = 100_000;
const LITERAL = /^(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)$/;

/** Reads one JSON value, or several in a row, as the `get` commands print them. */
export function parseJson(file: TextFile, deepest = DEEPEST): Source[] {
  return atOnce(parseLongJson(file, deepest));
}

/** The same, for text that may be too long to read in one tick. */
export function* parseLongJson(file: TextFile, deepest = DEEPEST): LongWork<Source[]> {
  const sources: Source[] = [];
  const walker = new Walker(file, deepest);
  const lineOf = lineFinder(file);
  while (walker.token !== '') {
    const start = walker.offset;
    const value = file.text.length > LONG_TEXT ? yield* walker.readInSteps() : walker.readValue();
    sources.push(new Source(file, value, (path) => lineOf(start, path)));
    yield;
  }
  return sources;
}

/** Finds the line of a path in the value at `start`. Each object or list is indexed once, when first entered. */
function lineFinder(file: TextFile): (start: number, path: Path) => number {
  const indexes = new Map<number, Map<string, number>>();
  const indexOf = (offset: number): Map<string, number> => {
    const index = indexes.get(offset) ?? new Map<string, number>();
    if (indexes.has(offset)) return index;
    const walker = new Walker({ ...file, warn: () => undefined }, DEEPEST, offset);
    for (const step of walker.children()) {
      index.set(String(step).toLowerCase(), walker.offset);
      walker.skipValue();
    }
    indexes.set(offset, index);
    return index;
  };
  return (start, path) => {
    let offset = start;
    for (const step of path) {
      const child = indexOf(offset).get(String(step).toLowerCase());
      if (child === undefined) break;
      offset = child;
    }
    return lineAt(file.text, offset);
  };
}

/** Checks the text before JSON.parse, which gives no lines, quotes text that may be secret, and lets a repeated key win. */
class Walker {
  /** The text of the current token, but only `"` for a string, and empty at the end of the file. */
  token = '';
  readonly #scanner: JSONScanner;
  readonly #path: (string | number)[] = [];

  constructor(
    private readonly file: TextFile,
    private readonly deepest: number,
    start = 0,
  ) {
    this.#scanner = createScanner(file.text);
    this.#scanner.setPosition(start);
    this.#advance();
  }

  get offset(): number {
    return this.#scanner.getTokenOffset();
  }

  readValue(): unknown {
    const start = this.offset;
    this.skipValue();
    return JSON.parse(this.file.text.slice(start, this.offset));
  }

  /** Takes a step for each item of the outermost lists, which is where a file has its documents. */
  *readInSteps(): LongWork<unknown> {
    if (this.token === '{') {
      const fields: [string | number, unknown][] = [];
      for (const key of this.children()) fields.push([key, yield* this.readInSteps()]);
      return Object.fromEntries(fields);
    }
    if (this.token !== '[') return this.readValue();
    const items: unknown[] = [];
    yield* forEach(this.children(), () => {
      items.push(this.readValue());
      reportProgress('characters', this.offset, this.file.text.length);
    });
    return items;
  }

  skipValue(): void {
    if (this.token === '{' || this.token === '[') {
      for (const children = this.children(); !children.next().done;) this.skipValue();
      return;
    }
    if (this.token !== '"' && !LITERAL.test(this.token)) this.#expected('a value');
    if (isRounded(this.token)) reportRounded(this.file, this.offset, this.token, this.#path);
    this.#advance();
  }

  /** Stops at each value of an object or a list, and the caller must move past that value. Other tokens have none. */
  *children(): Generator<string | number, void> {
    if (this.token !== '{' && this.token !== '[') return;
    if (this.#path.length >= this.deepest) this.#fail('the nesting is too deep', 'limit_exceeded');
    const close = this.token === '{' ? '}' : ']';
    const keys = new Set<string>();
    this.#advance();
    for (let i = 0; !this.#take(close); i++) {
      if (i > 0 && !this.#take(',')) this.#expected(`"," or "${close}"`);
      if (i > 0 && this.#isAt(close)) this.#fail(`JSON allows no comma before "${close}"`);
      const step = close === '}' ? this.#key(keys) : i;
      this.#path.push(step);
      yield step;
      this.#path.pop();
    }
  }

  #key(seen: Set<string>): string {
    if (this.token !== '"') this.#expected('a key in double quotes');
    const key = this.#scanner.getTokenValue();
    if (seen.has(key)) this.#fail(`the key ${quote(key)} is given twice`);
    seen.add(key);
    this.#advance();
    if (!this.#take(':')) this.#expected('":"');
    return key;
  }

  #isAt(token: string): boolean {
    return this.token === token;
  }

  #take(token: string): boolean {
    if (this.token !== token) return false;
    this.#advance();
    return true;
  }

  #advance(): void {
    const { text } = this.file;
    let next = this.#scanner.getPosition();
    // The scanner makes a token of each space, which is slow on an indented file.
    while (text[next] === ' ' || text[next] === '\n' || text[next] === '\t' || text[next] === '\r') next++;
    this.#scanner.setPosition(next);
    this.#scanner.scan();
    const end = this.#scanner.getPosition();
    this.token = text[next] === '"' ? '"' : text.slice(next, end);
    if (this.token !== '"' || !this.#scanner.getTokenError()) return;
    if (end === next + 1 || text[end - 1] !== '"') this.#fail('a string is not closed on its line');
    this.#fail('a string has a control character or a bad escape; write a backslash as \\\\');
  }

  #expected(what: string): never {
    if (/^[/#]/.test(this.token)) this.#fail('JSON allows no comments');
    if (/^[“”„‘’']/.test(this.token)) this.#fail('JSON needs straight double quotes');
    this.#fail(this.token === '' ? `the file ends where JSON needs ${what}` : `JSON needs ${what} here`);
  }

  #fail(cause: string, code?: 'limit_exceeded'): never {
    throw new FileError(this.file.name, lineAt(this.file.text, this.offset), cause, code);
  }
}
