// The regular expressions of MySQL and MariaDB work by backtracking, and give up at a limit on their steps. This
// file finds out which runs of a pattern, such as `*`, can be matched without backtracking.
import type { PlainToken } from '../filter/atoms.js';
import { admits, codePoint, type CharsToken } from '../patterns/tokens.js';

/** A run, and the tokens of fixed width up to the next run. */
export interface Step {
  readonly run: CharsToken;
  readonly after: readonly PlainToken[];
  /**
   * Where `after` can be in a text:
   * - `first`: if any place leads to a match, the first does, as for `-` in `*-*.log`.
   * - `one`: only one place fits, as for `@` in `[a-z]*@`.
   * - `many`: every place that fits must be tried.
   */
  readonly places: 'first' | 'one' | 'many';
}

/** Splits a pattern into the tokens before its first run, and a step for each run that it needs. */
export function stepsOf(tokens: readonly PlainToken[]): { start: PlainToken[]; steps: Step[] } {
  const start: PlainToken[] = [];
  const parts: { run: CharsToken; after: PlainToken[] }[] = [];
  for (const token of tokens) {
    if (typeof token === 'string' || token.kind === 'one') {
      if (token !== '') (parts.at(-1)?.after ?? start).push(token);
      continue;
    }
    // `.*[a-z][a-z]*` matches what `.*[a-z]` does, and `[a-z]*[a-z].*` what `[a-z].*` does.
    const last = parts.at(-1);
    if (last && absorbs(last.run, token, last.after)) continue;
    if (last && absorbs(token, last.run, last.after)) {
      parts.pop();
      for (const one of last.after) (parts.at(-1)?.after ?? start).push(one);
    }
    parts.push({ run: token, after: [] });
  }
  const steps = parts.map(({ run, after }, at) => ({
    run,
    after,
    places: placesOf(run, after, parts[at + 1]?.run),
  }));
  return { start, steps };
}

function absorbs(wide: CharsToken, narrow: CharsToken, between: readonly PlainToken[]): boolean {
  const isSameSet = (token: PlainToken): boolean =>
    typeof token !== 'string' && covers(narrow, token) && covers(token, narrow);
  return covers(wide, narrow) && between.every(isSameSet);
}

function placesOf(
  run: CharsToken,
  after: readonly PlainToken[],
  next: CharsToken | undefined,
): Step['places'] {
  // The end of the text fixes the place.
  if (!next) return 'one';
  // The next run can then take over whatever a later place would have consumed.
  if (covers(next, run) && after.every((token) => covers(next, token))) return 'first';
  const [first] = after;
  if (first === undefined) return 'many';
  const endsRun = typeof first === 'string' ? !covers(run, first) : !overlaps(run, first);
  return endsRun ? 'one' : 'many';
}

/** Whether the set has every character that the token can match. */
function covers(set: CharsToken, token: PlainToken): boolean {
  if (typeof token === 'string') return Array.from(token).every((one) => admits(set, codePoint(one)));
  return samples(set, token).every((code) => admits(set, code) || !admits(token, code));
}

function overlaps(a: CharsToken, b: CharsToken): boolean {
  return samples(a, b).some((code) => admits(a, code) && admits(b, code));
}

/** The code points at which a range of either set begins or ends. Testing these is enough to compare the two sets. */
function samples(a: CharsToken, b: CharsToken): number[] {
  return [0, ...[...a.chars.ranges, ...b.chars.ranges].flatMap(([from, to]) => [from, to + 1])];
}
