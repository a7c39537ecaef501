import { isList, parseJson, type Json } from '../json.js';

const OPENING = '{[(<';
const CLOSING = '}])>';

/**
 * The items of a pasted list: a JSON list, lines, the cells of a spreadsheet, or else one line with commas or
 * semicolons. In lines and cells a comma stays, since it may be part of a name such as `Doe, Jane`.
 */
export function splitList(text: string): string[] {
  const json = parseJson(text, '');
  // A glob such as `[12]` is JSON too.
  if (isList(json) && text.includes('"')) return json.map(asItem);
  const lines = text.split(/[\r\n\t]+/).filter((line) => line.trim() !== '');
  const items =
    lines.length === 1 ? splitLine(lines.join('')) : lines.map((line) => line.replace(/[,;] *$/, ''));
  return items.map((item) => item.trim()).filter((item) => item !== '');
}

function asItem(item: Json): string {
  return typeof item === 'string' ? item : JSON.stringify(item);
}

/** A comma also stays in brackets, as in `post:{a,b}`, after a backslash, and in a directory name such as `CN=Ada,OU=Staff`. */
function splitLine(line: string): string[] {
  const separators = line.includes('=') ? ';' : ',;';
  const items: string[] = [];
  let [start, depth] = [0, 0];
  for (let at = 0; at < line.length; at++) {
    const character = line.charAt(at);
    if (character === '\\') at++;
    else if (OPENING.includes(character)) depth++;
    else if (CLOSING.includes(character)) depth = Math.max(depth - 1, 0);
    else if (depth === 0 && separators.includes(character)) {
      items.push(line.slice(start, at));
      start = at + 1;
    }
  }
  return [...items, line.slice(start)];
}
