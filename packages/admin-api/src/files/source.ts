import { KetoneError, type ErrorCode } from '@ketone/engine';
import { isList, isObject } from '@ketone/engine/internal/input';
import { FileError, type TextFile } from './text.js';

export type Path = readonly (string | number)[];

/** Deeper than any document may be, and shallow enough for the call stack. */
export const DEEPEST = 64;

const FIELD_STEP = /\[(\d+)\]|\[("(?:[^"\\]|\\.)*")\]|([^.[]+)/g;

/** A value from a file, with its place in that file. */
export class Source {
  constructor(
    readonly file: TextFile,
    readonly value: unknown,
    /** The line of a path, or of as much of it as exists. Keys match in any letter case. */
    private readonly lineOf: (path: Path) => number,
    private readonly path: Path = [],
  ) {}

  get line(): number {
    return this.lineOf(this.path);
  }

  get place(): string {
    return `${this.file.name}:${this.line}`;
  }

  has(key: string): boolean {
    return isObject(this.value) && Object.hasOwn(this.value, key);
  }

  at(step: string | number): Source {
    const { value } = this;
    const exists = (isObject(value) || isList(value)) && Object.hasOwn(value, step);
    const inner: unknown = exists ? Reflect.get(value, step) : undefined;
    return new Source(this.file, inner, this.lineOf, [...this.path, step]);
  }

  /** Like `at`, for a document's own fields, whose names ignore letter case. */
  field(name: string): Source {
    const keys = isObject(this.value) && !this.has(name) ? Object.keys(this.value) : [];
    return this.at(keys.find((key) => key.toLowerCase() === name) ?? name);
  }

  /** The items of a list. A single value stands for a list of one. */
  items(most = Infinity): Source[] {
    return [...this.eachItem(most)];
  }

  /** The same, one by one. */
  *eachItem(most = Infinity): Iterable<Source> {
    const { value } = this;
    if (isList(value)) for (let i = 0; i < Math.min(value.length, most); i++) yield this.at(i);
    else if (value !== undefined && value !== null) yield this;
  }

  /** Another value with the same place in the file. */
  holding(value: unknown): Source {
    return new Source(this.file, value, this.lineOf, this.path);
  }

  /** An object that has this value under `key`, beside `fields`. */
  wrappedIn(key: string, fields: object): Source {
    const lineOf = ([step, ...rest]: Path): number =>
      this.lineOf([...this.path, ...(step === key ? rest : [])]);
    return new Source(this.file, { ...fields, [key]: this.value }, lineOf);
  }

  /** `field` is a place inside the value, as the engine's errors give it. */
  fault(cause: string, field = '', code?: ErrorCode): KetoneError {
    const steps = Array.from(field.matchAll(FIELD_STEP), ([, index, quoted, key = '']) => {
      if (index !== undefined) return Number(index);
      return quoted === undefined ? key : (JSON.parse(quoted) as string);
    });
    const needsQuotes = this.file.isYaml && /must be a string, not (object|a list)$/.test(cause);
    const hint = needsQuotes ? '; YAML gives "{", "[" and ": " a meaning, so put the text in quotes' : '';
    return new FileError(this.file.name, this.lineOf([...this.path, ...steps]), cause + hint, code);
  }

  warn(cause: string): void {
    this.file.warn(() => `${this.place}: ${cause}`);
  }

  /** Runs a check of the value, and adds file and line to its error. */
  read<T>(check: (value: unknown) => T): T {
    try {
      return check(this.value);
    } catch (error) {
      const needsPlace = error instanceof KetoneError && !(error instanceof FileError);
      throw needsPlace ? this.fault(error.message, error.field) : error;
    }
  }
}
