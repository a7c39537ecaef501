import type { RE2JS } from 're2js';
import { spend } from '../budget.js';
import { lazy } from '../internal/lazy.js';
import { codePoint, type CharSet } from './tokens.js';

const re2 = lazy(() => require('re2js') as typeof import('re2js'));

const ASCII = Array.from({ length: 128 }, (_, code) => code);
/** The blocks of Unicode that have letters with case. */
const CASED_BLOCKS = [
  [0x41, 0x2dff],
  [0xa640, 0xabff],
  [0xfb00, 0xffff],
  [0x10400, 0x118ff],
  [0x16e00, 0x16eff],
  [0x1e900, 0x1e9ff],
] as const;
/** Turkish `ı` has the capital `I`, but RE2 does not fold the two together. */
const DOTLESS_I = 0x131;

/** A class that RE2 knows by name, such as `\d`, `[:alpha:]` or `\p{Greek}`. */
class NamedClass {
  readonly #program: RE2JS;
  readonly #ascii: (boolean | undefined)[] = Array.from(ASCII, () => undefined);
  #ranges: CharSet['ranges'] | undefined;

  constructor(program: RE2JS) {
    this.#program = program;
  }

  has(code: number): boolean {
    spend(code < ASCII.length ? 2 : 100);
    return code < ASCII.length ? (this.#ascii[code] ??= this.#test(code)) : this.#test(code);
  }

  /** Its ASCII members, which are all the members of a class that is not written with `\p`. */
  get ranges(): CharSet['ranges'] {
    return (this.#ranges ??= toRanges(ASCII.filter((code) => this.#test(code))));
  }

  #test(code: number): boolean {
    return this.#program.testExact(String.fromCodePoint(code));
  }
}

function toRanges(codes: readonly number[]): [number, number][] {
  const ranges: [number, number][] = [];
  for (const code of codes) {
    const last = ranges.at(-1);
    if (last?.[1] === code - 1) last[1] = code;
    else ranges.push([code, code]);
  }
  return ranges;
}

/** RE2 has only some 200 names, so this stays small. */
const namedClasses = new Map<string, NamedClass>();

/** Gives `undefined` if RE2 has no class of this name. */
export function namedClass(source: string): NamedClass | undefined {
  // Outside the `try`, so that a library that fails to load is not taken for an unknown name.
  const library = re2();
  try {
    if (!namedClasses.has(source)) namedClasses.set(source, new NamedClass(library.RE2JS.compile(source)));
  } catch {
    return undefined;
  }
  return namedClasses.get(source);
}

let variants: Map<number, number[]> | undefined;

/** The code points that equal this one if case is ignored: `k`, `K` and the Kelvin sign for any of the three. */
export function caseVariants(code: number): readonly number[] {
  variants ??= groupByCase();
  return variants.get(code) ?? [code];
}

function groupByCase(): Map<number, number[]> {
  const byCapital = new Map<string, number[]>();
  const byCode = new Map<number, number[]>();
  for (const [from, to] of CASED_BLOCKS) {
    const block = String.fromCodePoint(...Array.from({ length: to - from + 1 }, (_, i) => from + i));
    for (const letter of block.match(/\p{Changes_When_Casemapped}/gu) ?? []) {
      if (codePoint(letter) === DOTLESS_I) continue;
      const capital = letter.toLowerCase().toUpperCase();
      const group = byCapital.get(capital) ?? [];
      group.push(codePoint(letter));
      byCapital.set(capital, group);
      byCode.set(codePoint(letter), group);
    }
  }
  return byCode;
}
