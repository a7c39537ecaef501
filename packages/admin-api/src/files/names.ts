// Finds names that are not what they look like, such as those with invisible characters. These only get a warning,
// since the author may mean them.

/** An emoji may be followed by invisible characters that belong to it. */
const EMOJI = /[\p{Extended_Pictographic}\p{Emoji_Modifier}](?:\ufe0f|\u200d|[\u{e0020}-\u{e007f}])*/gu;
const INVISIBLE = /[\p{Cc}\p{Cf}\p{Default_Ignorable_Code_Point}\u2800\ufffd]|(?! )\p{Z}/u;
const MIXED_SCRIPTS = /\p{sc=Latin}[\p{sc=Cyrillic}\p{sc=Greek}]|[\p{sc=Cyrillic}\p{sc=Greek}]\p{sc=Latin}/u;
const PLAIN = /^[!#-&(-~]*$/;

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

/** Whether an item of a list reads as several: `ada, bob`, `ada - bob` or `users:ada users:bob`. */
export function looksJoined(item: string): boolean {
  if (!item.includes(' ')) return false;
  // A comma is usual in a directory name such as `CN=Ada, OU=Staff`.
  if (/[,;] | - /.test(item) && !item.includes('=')) return true;
  return item.split(' ').filter((word) => /.[:@]./.test(word)).length > 1;
}
