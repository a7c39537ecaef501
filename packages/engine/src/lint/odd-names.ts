// Finds names that are not what they look like, such as those with invisible characters. They are never refused,
// since the author may mean them. An import warns of them, and lint reports them.

import { isList, isObject } from '../input/json.js';

/** An emoji may be followed by invisible characters that belong to it. */
const EMOJI = /[\p{Extended_Pictographic}\p{Emoji_Modifier}](?:\ufe0f|\u200d|[\u{e0020}-\u{e007f}])*/gu;
const INVISIBLE = /[\p{Cc}\p{Cf}\p{Default_Ignorable_Code_Point}\u2800\ufffd]|(?! )\p{Z}/u;
const MIXED_SCRIPTS = /\p{sc=Latin}[\p{sc=Cyrillic}\p{sc=Greek}]|[\p{sc=Cyrillic}\p{sc=Greek}]\p{sc=Latin}/u;
const PLAIN = /^[!#-&(-~]*$/;
/** Fields that no decision reads. */
const FREE_TEXT = /^(description|meta|annotations|managedFields|Sid)$/i;
const CONDITIONS = /^conditions?$/i;

type Path = readonly (string | number)[];

/**
 * Visits each text in a document that a decision may read, keys included. `isItem` is set for an item of a list
 * outside the conditions. `path` is only valid during the call.
 */
export function forEachName(
  document: unknown,
  visit: (name: string, path: Path, isItem: boolean) => void,
): void {
  const path: (string | number)[] = [];
  const enterAt = (step: string | number, child: unknown, inCondition: boolean): void => {
    path.push(step);
    if (typeof step === 'string') visit(step, path, false);
    enter(child, inCondition);
    path.pop();
  };
  const enter = (value: unknown, inCondition: boolean): void => {
    if (typeof value === 'string') {
      visit(value, path, typeof path[path.length - 1] === 'number' && !inCondition);
    } else if (isList(value)) {
      value.forEach((item, i) => enterAt(i, item, inCondition));
    } else if (isObject(value)) {
      for (const key of Object.keys(value)) {
        if (inCondition || !FREE_TEXT.test(key))
          enterAt(key, value[key], inCondition || CONDITIONS.test(key));
      }
    }
  };
  enter(document, false);
}

/** What is odd about a name, as the end of a sentence that starts with the name. */
export function oddityOf(name: string): string | undefined {
  if (PLAIN.test(name)) return undefined;
  const [invisible] = INVISIBLE.exec(name.replace(EMOJI, '')) ?? [];
  if (invisible !== undefined) {
    const code = (invisible.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
    return `holds the invisible or unreadable character U+${code}, so it differs from the name that it looks like`;
  }
  if (name !== name.trim()) return 'starts or ends with a space, which is part of the name';
  if (/^[“”„‘’‚«»]|[“”«»]$/.test(name))
    return 'has curly quotes, which are part of the name; use straight ones';
  if (/^["'].*["']$/.test(name)) return 'has quotes that are part of the name';
  if (name !== name.normalize())
    return 'is not in the usual Unicode form (NFC), so it differs from the same name as typed';
  if (MIXED_SCRIPTS.test(name)) return 'mixes Latin letters with Cyrillic or Greek ones in one word';
  return undefined;
}
