import type { Policy } from '@ketone/engine';
import { quote } from '@ketone/engine/internal/errors';
import type { Flavor } from '../keto-names.js';

/** The conditions for which Keto answers 500 when the request's value has the wrong type. */
const STRICT_CONDITIONS = ['CIDRCondition', 'StringMatchCondition', 'StringPairsEqualCondition'];
const LEXEME = /\\.|\[(?:\\.|[^\\\]])*\]|\*\*+|./gsu;

/** Each way in which some request could get another answer from this policy than it got in Keto. */
export function differencesOf(flavor: Flavor, policy: Policy): string[] {
  const patterns = flavor === 'glob' ? [policy.subjects, policy.resources, policy.actions].flat() : [];
  const globs = [...new Set(patterns)].flatMap((pattern) =>
    pattern === null ? [] : globDifferences(pattern).map((difference) => `${quote(pattern)}: ${difference}`),
  );
  const conditions = Object.entries(policy.conditions ?? {})
    .filter(([, { options }]) => options === undefined)
    .map(
      ([key]) =>
        `the condition on ${quote(key)} has no options, so this ${policy.effect} never applied in Keto; here it does`,
    );
  const intervals = Object.entries(policy.conditions ?? {})
    .filter(([, { type }]) => type === 'TimeInterval')
    .map(
      ([key]) =>
        `the condition on ${quote(key)} is a TimeInterval, which no release of Keto has, so this ${policy.effect} never applied there; here it does`,
    );
  return [...globs, ...conditions, ...intervals];
}

/** Such a policy differs only on requests that Keto answered with 500, so one warning covers them all. */
export function hasStrictCondition({ conditions }: Policy): boolean {
  return Object.values(conditions ?? {}).some(({ type }) => STRICT_CONDITIONS.includes(type));
}

function globDifferences(pattern: string): string[] {
  const lexemes: string[] = pattern.match(LEXEME) ?? [];
  const classes = lexemes.filter((lexeme) => lexeme.startsWith('['));
  const found: [boolean, string][] = [
    [lexemes.includes('?'), '? matches any one character here; in Keto it failed on non-ASCII or empty text'],
    [
      classes.some((one) => one.startsWith('[!')),
      '[!...] matches exactly one character here; in Keto it could fail on non-ASCII or empty text',
    ],
    [classes.some(mixesRanges), 'a class takes any number of ranges here; Keto failed or read "-" as itself'],
    [
      hasWildcardInBraces(lexemes),
      'a wildcard or an empty choice in braces works here; Keto missed some matches',
    ],
    [
      /[^\0-\x7f]/.test(pattern) && (classes.length > 0 || lexemes.includes('{')),
      'non-ASCII text beside braces or a class works here; Keto missed some matches',
    ],
    [endsOverlap(lexemes), 'the text before and after ** cannot overlap here; in Keto it could'],
  ];
  return found.flatMap(([applies, difference]) => (applies ? difference : []));
}

/** Keto takes either one range or a list of characters. */
function mixesRanges(lexeme: string): boolean {
  const items = lexeme.replace(/^\[!?|\]$/g, '');
  return /.-./su.test(items.replace(/\\./gsu, 'c')) && !/^[^\\]-[^\\]$/u.test(items);
}

function hasWildcardInBraces(lexemes: readonly string[]): boolean {
  let depth = 0;
  return lexemes.some((lexeme, i) => {
    if (lexeme === '{') depth++;
    if (lexeme === '}' && depth > 0) depth--;
    const isEmptyChoice = /^[{,][,}]$/.test(lexeme + (lexemes[i + 1] ?? ''));
    return depth > 0 && (/^[*?]/.test(lexeme) || isEmptyChoice);
  });
}

/** Keto's `ab**ba` matches `aba`. The one overlap that is kept here is the `:` in `a:**:b`. */
function endsOverlap(lexemes: readonly string[]): boolean {
  const at = lexemes.findIndex((lexeme) => lexeme.startsWith('**'));
  if (at === -1 || lexemes.some((lexeme, i) => i !== at && /^[*?[]/.test(lexeme))) return false;
  const textOf = (part: readonly string[]): string =>
    part.map((lexeme) => lexeme.replace(/^\\/, '')).join('');
  const before = textOf(lexemes.slice(0, at));
  const after = textOf(lexemes.slice(at + 1));
  for (let length = 1; length <= after.length; length++) {
    const shared = after.slice(0, length);
    if (before.endsWith(shared) && (shared !== ':' || lexemes[at] !== '**')) return true;
  }
  return false;
}
