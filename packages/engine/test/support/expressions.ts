import fc from 'fast-check';
import { RE2JS } from 're2js';

/**
 * For a long run, `FUZZ=50` tries 50 times as many inputs, `FUZZ_SEED` picks others, and `FUZZ_MS` fails on
 * any input that takes more processor time than that.
 */
export function fuzz(arbitrary, predicate, numRuns) {
  const { FUZZ = 1, FUZZ_SEED = 6, FUZZ_MS = Infinity } = process.env;
  const property = fc.property(arbitrary, (input) => {
    const start = process.cpuUsage();
    predicate(input);
    return process.cpuUsage(start).user / 1000 <= Number(FUZZ_MS);
  });
  fc.assert(property, { seed: Number(FUZZ_SEED), numRuns: numRuns * Number(FUZZ) });
}

export const textOf = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: 'max' }).map((some) => some.join(''));

const words = (text) => text.trim().split(/\s+/);
const ATOMS = words(String.raw`
  a a b b k K s 7 - : . . 😀 é ſ ^ $ \A \z \b \B \d \D \s \S \w \W \. \$ \n \x61 \x{212a} \x{d83d} \141 \0
  \pL \PL \p{Lu} \P{^Ll} \p{Greek} \p{Any} \Qa.\E \Q\E (?i) (?s) (?m) (?-i) (?U) [a-b] [^a] [^:] []a] [a-] [--7]
  [\w-a] [\d\]] [^\W] [^k] [J-L] [[:alpha:]] [[:^upper:]] [^\p{Lu}7] [\x{d800}-\x{dfff}] [^\n] { } ] {,2} {01}`);
const REPEATS = words('* + ? *? {2} {0,2} {1,} {2,} {0} {1} {2,3}');
const OPENINGS = words('( ( (?: (?i: (?s-i: (?m:');
const FRAGMENTS = words(String.raw`
  ( ) ) | [ [^ ] [: :] - \ \Q \E \p \x \x{ \8 \1 \C \é (? (?P<n> (?<m> (?P< (?= (?- (?i- > , 1 {1,0} {1001} {40} alpha`);

const { expression } = fc.letrec((tie) => ({
  item: fc.oneof(
    { maxDepth: 3 },
    { weight: 3, arbitrary: fc.constantFrom(...ATOMS) },
    fc.tuple(fc.constantFrom(...OPENINGS), tie('expression')).map(([open, inner]) => `${open}${inner})`),
  ),
  sequence: fc
    .array(fc.tuple(tie('item'), fc.oneof(fc.constant(''), fc.constantFrom(...REPEATS))), { maxLength: 3 })
    .map((items) => items.flat().join('')),
  expression: fc.array(tie('sequence'), { minLength: 1, maxLength: 2 }).map((some) => some.join('|')),
}));

/** Well-formed expressions, and heaps of syntax of which most are broken. */
export const expressions = fc.oneof(
  expression,
  textOf([...ATOMS, ...REPEATS, ...OPENINGS, ...FRAGMENTS, ...FRAGMENTS], 6),
);

const LETTERS = ['', ...'ab7-:AkK\u212aſéλ.]$\n 😀', '\ud83d'];
export const TEXTS = [
  ...LETTERS.flatMap((first) => LETTERS.map((second) => first + second)),
  ...words('aaa aab aba abab ab7 b7a aaaaa a{01} a:b:7 a.a. 😀😀a'),
  'a\nb\n',
];

export function compiledByRe2(source) {
  try {
    return RE2JS.compile(source);
  } catch {
    return undefined;
  }
}
