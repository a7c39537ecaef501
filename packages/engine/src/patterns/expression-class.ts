import { spend } from '../budget.js';
import type { Scanner } from './expression-scanner.js';
import { SEGMENT_ONE, admits, type CharSet, type CharsToken, type ClassToken, type Token } from './tokens.js';
import { caseVariants, namedClass } from './unicode.js';

type Range = CharSet['ranges'][number];
type Test = ClassToken['has'];

const SHORTHAND = /\\([dswDSW])/y;
const POSIX = /\[:(\^?)(\w+):\]/y;
const UNICODE = /\\([pP])(?:\{(\^?)(\w+)\}|(\w))/y;

/** The token for one literal character. */
export function literal(code: number, ignoreCase: boolean): Token {
  const codes = ignoreCase ? caseVariants(code) : [code];
  if (codes.length === 1 && !isSurrogate(code)) return String.fromCodePoint(code);
  return { kind: 'class', has: (other) => codes.includes(other) };
}

/**
 * Whether the code is half of a UTF-16 pair. As literal text it would match half a character, and SQL cannot write
 * it.
 */
function isSurrogate(code: number): boolean {
  return code >= 0xd800 && code <= 0xdfff;
}

/** Reads a class such as `[\w.-]`, `\S` or `\p{Greek}`, if one comes next. */
export function readClass(scanner: Scanner, ignoreCase: boolean): CharsToken | ClassToken | undefined {
  const from = scanner.at;
  if (!scanner.skip('[')) return readNamed(scanner, ignoreCase);
  const negated = scanner.skip('^');
  const ranges: Range[] = [];
  const named: (CharsToken | ClassToken)[] = [];
  // A `]` that comes first is a member.
  do {
    if (scanner.isDone) scanner.fail('missing closing ]', from);
    const member = readPosix(scanner, ignoreCase) ?? readNamed(scanner, ignoreCase);
    if (member?.kind === 'one' && !member.chars.negated) ranges.push(...member.chars.ranges);
    else if (member) named.push(member);
    else ranges.push(readRange(scanner));
  } while (!scanner.skip(']'));

  if (ignoreCase && named.length === 0) return withCase({ negated, ranges }, true);
  if (named.length > 0 || ranges.some((range) => range.some(isSurrogate))) {
    const members = [withCase({ negated: false, ranges }, ignoreCase), ...named];
    const has: Test = (code) => {
      spend(4 * members.length + ranges.length);
      return members.some((member) => admits(member, code)) !== negated;
    };
    return { kind: 'class', has };
  }
  const isSegment = scanner.source.slice(from, scanner.at) === '[^:]';
  return isSegment ? SEGMENT_ONE : { kind: 'one', chars: { negated, ranges } };
}

function readRange(scanner: Scanner): Range {
  const from = scanner.at;
  const low = scanner.character();
  const high = scanner.take(/-(?=[^\]])/y) ? scanner.character() : low;
  return low <= high ? [low, high] : scanner.fail('invalid character class range', from);
}

function readPosix(scanner: Scanner, ignoreCase: boolean): CharsToken | ClassToken | undefined {
  const { at, source } = scanner;
  // As in RE2, `[:` starts a name if there is a `:]` anywhere after it.
  if (!source.startsWith('[:', at) || source.lastIndexOf(':]') <= at) return undefined;
  const [, not, name = ''] = scanner.take(POSIX) ?? [];
  const { ranges } = namedClass(`[[:${name}:]]`) ?? scanner.fail('invalid character class range', at);
  return withCase({ negated: not === '^', ranges }, ignoreCase);
}

function readNamed(scanner: Scanner, ignoreCase: boolean): CharsToken | ClassToken | undefined {
  const from = scanner.at;
  if (scanner.source[from] !== '\\') return undefined;
  const [, letter] = scanner.take(SHORTHAND) ?? [];
  if (letter !== undefined) {
    const ranges = namedClass(`\\${letter.toLowerCase()}`)?.ranges ?? [];
    return withCase({ negated: letter !== letter.toLowerCase(), ranges }, ignoreCase);
  }
  const [, sign, not, long, name = long] = scanner.take(UNICODE) ?? [];
  if (name === undefined) return undefined;
  const negated = (sign === 'P') !== (not === '^');
  const members =
    namedClass(`${ignoreCase ? '(?i)' : ''}\\p{${name}}`) ??
    scanner.fail('invalid character class range', from);
  return { kind: 'class', has: (code) => members.has(code) !== negated };
}

/** RE2 adds the other cases first and negates afterwards, so `(?i)[^k]` matches neither `k` nor `K`. */
function withCase(chars: CharSet, ignoreCase: boolean): CharsToken | ClassToken {
  if (!ignoreCase) return { kind: 'one', chars };
  const members: CharsToken = { kind: 'one', chars: { negated: false, ranges: chars.ranges } };
  const has: Test = (code) => {
    spend(6 + chars.ranges.length);
    return (
      (admits(members, code) || caseVariants(code).some((other) => admits(members, other))) !== chars.negated
    );
  };
  return { kind: 'class', has };
}
