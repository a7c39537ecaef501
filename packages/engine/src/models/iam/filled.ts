import { SEGMENT_ONE, SEGMENT_RUN, type Token } from '../../patterns/tokens.js';
import { matches, toPattern } from '../../patterns/wildcard.js';

/** For each place in a text, whether the tokens so far can end there. */
type Ends = Uint8Array;

/**
 * Matches simplified tokens that hold a request's own text. A `?` would send them to RE2, which would
 * compile for each request and take 700 ms on a variable of 4,000 characters. This stays linear.
 */
export function matchesFilled(tokens: readonly Token[], text: string): boolean {
  if (tokens.every((token) => typeof token === 'string' || token.kind === 'run')) {
    return matches(toPattern('', tokens), text);
  }
  let ends: Ends = new Uint8Array(text.length + 1).fill(1, 0, 1);
  for (const token of tokens) {
    ends = typeof token === 'string' ? afterText(ends, token, text) : afterWildcard(ends, token, text);
  }
  return ends[text.length] === 1;
}

function afterWildcard(starts: Ends, token: Exclude<Token, string>, text: string): Ends {
  const ends = token.kind === 'run' ? starts.slice() : new Uint8Array(starts.length);
  const from = token.kind === 'run' ? ends : starts;
  const stopsAtColon = token === SEGMENT_RUN || token === SEGMENT_ONE;
  for (let at = 0; at < text.length; at++) {
    if (!from[at] || (stopsAtColon && text[at] === ':')) continue;
    ends[at + ((text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1)] = 1;
  }
  return ends;
}

/** Knuth, Morris and Pratt's search, which finds overlapping places in one pass. */
function afterText(starts: Ends, piece: string, text: string): Ends {
  const ends = new Uint8Array(starts.length);
  const borders = [0, 0];
  const extend = (length: number, code: number): number => {
    let matched = length;
    while (matched > 0 && piece.charCodeAt(matched) !== code) matched = borders[matched] ?? 0;
    return piece.charCodeAt(matched) === code ? matched + 1 : 0;
  };
  for (let i = 1; i < piece.length; i++) borders.push(extend(borders[i] ?? 0, piece.charCodeAt(i)));
  for (let at = 0, matched = 0; at < text.length; at++) {
    matched = extend(matched, text.charCodeAt(at));
    if (matched === piece.length && starts[at + 1 - matched]) ends[at + 1] = 1;
  }
  return ends;
}
