import { LIMITS } from '../limits.js';

// Printable ASCII that needs no escape in JSON. No flavor can refuse a pattern without brackets or braces, and one
// that also lacks wildcards matches only itself.
const ID = `[ !#-[\\]-~]{1,${LIMITS.idBytes}}`;
const PATTERN = `[ !#-;=?-Z^-z|~]{1,${LIMITS.patternCharacters}}`;
const NAME = `[ !#-)+-;=@-Z^-z|~]{1,${LIMITS.patternCharacters}}`;
const listOf = (item: string): string => `\\["${item}"(?:,"${item}"){0,15}\\]`;

const PLAIN_POLICY = new RegExp(
  `^\\{"id":"(${ID})","description":"[^"\\\\\\0-\\x1f]*","subjects":(${listOf(NAME)}),"resources":${listOf(PATTERN)},` +
    `"actions":${listOf(PATTERN)},"effect":"(?:allow|deny)","conditions":null\\}$`,
);

/**
 * The subjects of a stored policy, if its text alone shows that it is valid, has this id, and names each subject
 * literally. Any other policy gives `undefined`, and must be compiled to find out.
 */
export function subjectsOfPlainPolicy(id: string, json: string): string[] | undefined {
  const [, storedId, subjects] = PLAIN_POLICY.exec(json) ?? [];
  return storedId === id && subjects ? (JSON.parse(subjects) as string[]) : undefined;
}
