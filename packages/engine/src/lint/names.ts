import { quote } from '../errors.js';
import { findingAt, type LintFinding, type Problem } from './finding.js';
import { forEachName, oddityOf } from './odd-names.js';

/** Cyrillic and Greek letters, and the Latin ones that they are drawn like. */
const FOREIGN = 'аеорсухіјѕАВЕКМНОРСТХІЈЅοΑΒΕΖΗΙΚΜΝΟΡΤΥΧ';
const LATIN = 'aeopcyxijsABEKMHOPCTXIJSoABEZHIKMNOPTYX';
const FOREIGN_LETTER = new RegExp(`[${FOREIGN}]`, 'g');

/** Calls `use` for each name in each document, in the same order every time. */
export type NameUses = (use: (name: string, place: () => Place) => void) => void;

/** Given as a function, since the id of a tuple is put together only when it is needed. */
type Place = readonly [collection: string, id: string];

export function oddNamesIn(document: unknown): Problem[] {
  const messages = new Set<string>();
  forEachName(document, (name) => {
    const oddity = oddityOf(name);
    if (oddity !== undefined) messages.add(`${quote(name)} ${oddity}. Type it again, unless that is meant.`);
  });
  return Array.from(messages, (message) => ({ code: 'odd_name', message }));
}

/**
 * Finds names that differ only in letter case or in letters that are drawn alike. The most used spelling is taken
 * for the right one, or of equals the first, and the documents with another are reported.
 */
export function findLookAlikes(uses: NameUses): LintFinding[] {
  // Most names are their own plain form, and two such names cannot look alike. So they need no memory.
  const groups = new Map<string, Map<string, number>>();
  uses((name) => {
    const plain = plainFormOf(name);
    if (plain !== name && !groups.has(plain)) groups.set(plain, new Map());
  });
  if (groups.size === 0) return [];
  uses((name) => {
    const counts = groups.get(plainFormOf(name));
    if (counts && oddityOf(name) === undefined) counts.set(name, (counts.get(name) ?? 0) + 1);
  });

  const usualOf = new Map<string, string>();
  for (const counts of groups.values()) {
    if (counts.size < 2) continue;
    const [usual] = [...counts].reduce((most, next) => (next[1] > most[1] ? next : most));
    for (const name of counts.keys()) if (name !== usual) usualOf.set(name, usual);
  }
  if (usualOf.size === 0) return [];

  const findings = new Map<string, LintFinding>();
  uses((name, place) => {
    const usual = usualOf.get(name);
    if (usual === undefined) return;
    const [collection, id] = place();
    const how = name.toLowerCase() === usual.toLowerCase() ? 'letter case' : 'letters that look the same';
    const message = `${quote(name)} and ${quote(usual)} are both in use, and are two names that differ only in ${how}. If they mean the same, keep one spelling.`;
    findings.set(
      JSON.stringify([collection, id, name]),
      findingAt(collection, id, { code: 'look_alike', message }),
    );
  });
  return [...findings.values()];
}

function plainFormOf(name: string): string {
  if (/^[ -~]*$/.test(name)) return name.toLowerCase();
  const latin = name.normalize('NFKC').replace(FOREIGN_LETTER, (one) => LATIN.charAt(FOREIGN.indexOf(one)));
  return latin.toLowerCase();
}
