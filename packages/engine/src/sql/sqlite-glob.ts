import type { PlainToken } from '../filter/atoms.js';
import { join } from '../filter/formula.js';
import type { CharSet } from '../patterns/tokens.js';
import { sql, type Bind, type SqlFormula } from './predicates.js';

type Run = Exclude<PlainToken, string>;

/** GLOB stops at NUL, and reads the other three as one character. */
const MISREAD = [0, 0xfffd, 0xfffe, 0xffff];
/** GLOB has no escapes. Inside brackets `]` must come first, `-` right after it, and `^` must not come first. */
const SPECIAL = Array.from(']-^', (character) => character.charCodeAt(0));

/** GLOB's `*` matches any characters. A run such as `[a-z]*` is first matched as `*`, and then checked by a second test. */
export function matchesWithGlob(
  text: string,
  tokens: readonly PlainToken[],
  holds: boolean,
  bind: Bind,
): SqlFormula | undefined {
  if (tokens.flatMap(codesIn).some((code) => MISREAD.includes(code))) return undefined;
  const not = holds ? '' : 'NOT ';
  const rough = sql(`${text} ${not}GLOB ${bind([tokens.map(globOf).join('')])}`);
  const runs = tokens.filter(isRun);
  const run = runs.find(({ chars }) => chars.ranges.length > 0);
  if (!run) return rough;
  const exact = runs.length === 1 ? runFits(text, tokens, run, bind) : matchesByAutomaton(text, tokens, bind);
  return join(holds ? 'all' : 'any', [rough, sql(`${not}(${exact})`)]);
}

/** For a pattern with one run: cut the fixed parts off the text, and look for a character outside the run's set. */
function runFits(text: string, tokens: readonly PlainToken[], run: Run, bind: Bind): string {
  const start = bind([widthOf(tokens.slice(0, tokens.indexOf(run))) + 1]);
  const outside = classOf({ ...run.chars, negated: !run.chars.negated });
  return `SUBSTR(${text}, ${start}, LENGTH(${text}) - ${bind([widthOf(tokens)])}) NOT GLOB ${bind([`*${outside}*`])}`;
}

/** For a pattern with several runs: a recursive query steps through the tokens and the text, as an automaton would. */
function matchesByAutomaton(text: string, tokens: readonly PlainToken[], bind: Bind): string {
  const moves = tokens.flatMap((token, at) => {
    if (!isRun(token)) return [[at, at + 1, widthOf([token]), globOf(token)]];
    return [
      [at, at, 1, classOf(token.chars)],
      [at, at + 1, 0, ''],
    ];
  });
  return [
    'EXISTS (WITH RECURSIVE ketone_moves(ketone_from, ketone_to, ketone_width, ketone_glob)',
    `AS (VALUES ${moves.map((move) => `(${bind(move)})`).join(', ')}),`,
    'ketone_walk(ketone_token, ketone_place) AS (SELECT 0, 1 UNION',
    'SELECT ketone_to, ketone_place + ketone_width FROM ketone_walk, ketone_moves',
    `WHERE ketone_from = ketone_token AND SUBSTR(${text}, ketone_place, ketone_width) GLOB ketone_glob)`,
    `SELECT 1 FROM ketone_walk WHERE ketone_token = ${bind([tokens.length])} AND ketone_place > LENGTH(${text}))`,
  ].join(' ');
}

function isRun(token: PlainToken): token is Run & { kind: 'run' } {
  return typeof token !== 'string' && token.kind === 'run';
}

function codesIn(token: PlainToken): number[] {
  if (typeof token !== 'string') return token.chars.ranges.flat();
  return Array.from(token, (character) => character.codePointAt(0) ?? 0);
}

/** The code points that the tokens take, runs aside. */
function widthOf(tokens: readonly PlainToken[]): number {
  const width = (token: PlainToken): number =>
    typeof token === 'string' ? codesIn(token).length : Number(token.kind === 'one');
  return tokens.reduce((sum, token) => sum + width(token), 0);
}

function globOf(token: PlainToken): string {
  if (typeof token === 'string') return token.replace(/[*?[]/g, '[$&]');
  return token.kind === 'run' ? '*' : classOf(token.chars);
}

function classOf({ negated, ranges }: CharSet): string {
  if (ranges.length === 0) return '?';
  const spans = ranges.map(([from, to]) => {
    let [first, last] = [from, to];
    while (SPECIAL.includes(first)) first++;
    while (SPECIAL.includes(last)) last--;
    return first > last ? '' : `${String.fromCodePoint(first)}-${String.fromCodePoint(last)}`;
  });
  const [bracket, dash, caret] = SPECIAL.map((code) =>
    ranges.some(([from, to]) => from <= code && code <= to) ? String.fromCodePoint(code) : '',
  );
  const items = [bracket, dash, ...spans, caret].join('');
  return negated ? `[^${items}]` : items === '^' ? items : `[${items}]`;
}
