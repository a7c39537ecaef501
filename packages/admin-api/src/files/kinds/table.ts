import { invalid, messageOf, parsePermissionName, quote } from '@ketone/engine/internal';
import type { ActionOnResource } from '@ketone/engine/internal';
import { Source } from '../source.js';
import { columnName, parseTable, type Row } from '../csv.js';
import { FileError, type TextFile } from '../text.js';
import type { Batch } from '../batch.js';

/** One cell of the table. Its source holds the entry that a yes stands for. */
interface Cell {
  readonly id: string;
  readonly granted: boolean;
  readonly source: Source;
}

type Column = ActionOnResource | 'notes' | undefined;

// An "x" is left out: it means yes in some tables and no in others.
const YES = /^(yes|y|true|1|ja|oui|s[ií]|wahr|vrai|[✓✔✅☑]\ufe0f?)$/iu;
const NO = /^(no|n|false|0|nein|non|falsch|faux|[-–—✗✘❌☐]\ufe0f?)$/iu;
/** Latin words with a few of the letters that have the same bytes in Windows-1250, -1252 and Latin-1. */
const PLAINLY_LATIN = /^(?=.*[a-z])(?!.*[^ -~]{3})[ -~áâäçéëíîóôöúüß]*$/i;

export function matches(file: TextFile): boolean {
  try {
    return findHeader(parseTable(file, headerWidth)) !== undefined;
  } catch {
    return false;
  }
}

export function add(file: TextFile, batch: Batch): void {
  const target = { model: 'acl', collection: 'entries' } as const;
  batch.put(target, []);
  for (const { id, granted, source } of readAclTable(file)) {
    const answer = String(granted);
    const earlier = batch.cells.get(id);
    if (earlier?.answer === answer) continue;
    if (earlier) throw source.fault(`${quote(id)} has the opposite answer at ${earlier.source.place}`);
    batch.cells.set(id, { answer, source });
    if (granted) batch.put(target, [source]);
    else batch.delete(target, [source.holding(id)]);
  }
}

/** Reads a table with subjects down the side, permissions across the top and yes or no in the cells. */
function readAclTable(file: TextFile): Cell[] {
  const rows = parseTable(file, headerWidth);
  const header = findHeader(rows);
  if (!header) {
    throw new FileError(
      file.name,
      1,
      'no row has permissions such as blog_post.read to the right of the subjects',
    );
  }
  const body = rows.slice(rows.indexOf(header) + 1);
  if (body.length === 0) throw new FileError(file.name, header.line, 'no subjects follow the header');
  const side = header.cells.findIndex((corner, i) => corner !== '' || body.some(({ cells }) => cells[i]));
  const subjects = body.map(({ cells }) => cells[side] ?? '');
  if (isPermission(header.cells[side] ?? '') && subjects.every(isAnswer)) {
    atCell(file, header, side, () => refuse('the first column must hold the subjects'));
  }
  const columns = readColumns(file, header, body, side);
  const cells = body.flatMap((row) => readRow(file, row, side, columns));

  const names = header.cells.filter((_, i) => typeof columns[i] === 'object');
  const capitalized = names.find((name) => /(^|\.)\p{Lu}/u.test(name));
  if (capitalized !== undefined) {
    file.warn(
      () =>
        `${file.name}:${header.line}: ${quote(capitalized)} keeps its capitals, and checks must use them too`,
    );
  }
  const guessed = [...names, ...subjects].find((name) => file.isLegacy && /[^ -~]/.test(name));
  if (guessed !== undefined) {
    file.warn(
      () => `${file.name} is read as windows-1252; if ${quote(guessed)} looks wrong, give --encoding`,
    );
  }
  return cells;
}

function readColumns(file: TextFile, header: Row, body: readonly Row[], side: number): Column[] {
  const first = header.cells.findIndex((name, i) => i > side && isPermission(name));
  const seen = new Map<string, string>();
  return header.cells.map((name, i) => {
    if (i <= side || name === '') return undefined;
    // Text to the left of the permissions could be the subjects, and a yes or no shows a misspelt permission.
    if (i > first && !isPermission(name) && !body.some(({ cells }) => isAnswer(cells[i] ?? ''))) {
      file.warn(
        () => `${file.name}:${header.line}: the column ${quote(name)} is no permission, and is left out`,
      );
      return 'notes';
    }
    return atCell(file, header, i, () => {
      const earlier = seen.get(name.toLowerCase()) ?? name;
      if (earlier !== name) refuse(`${quote(name)} differs from ${quote(earlier)} only in letter case`);
      seen.set(name.toLowerCase(), name);
      return parsePermissionName(name, '');
    });
  });
}

function readRow(file: TextFile, row: Row, side: number, columns: readonly Column[]): Cell[] {
  const stray = row.cells.findIndex((text, i) => i > side && text !== '' && !columns[i]);
  if (stray !== -1) atCell(file, row, stray, (text) => refuse(`${quote(text)} has no permission above it`));
  const subject = atCell(file, row, side, readSubject);
  return columns.flatMap((column, i) => {
    if (typeof column !== 'object') return [];
    const { action, resource } = column;
    const name = `${resource}.${action}`;
    const granted = atCell(file, row, i, (text) => readAnswer(text, `${name} of ${quote(subject)}`));
    // A permission holds no bracket, so two cells never share an id. In lower case, a no still finds
    // its grant after someone has capitalized the header.
    const id = `${subject}[${name.toLowerCase()}]`;
    const entry = { id, subject, resource, actions: [action] };
    return { id, granted, source: new Source(file, entry, () => row.line) };
  });
}

function atCell<T>(file: TextFile, { line, cells }: Row, column: number, read: (text: string) => T): T {
  const text = cells[column] ?? '';
  try {
    if (file.isLegacy && /[^\0-~]/.test(text) && !PLAINLY_LATIN.test(text)) {
      refuse(
        `${quote(text)} depends on the code page; save as UTF-8, or give --encoding, such as windows-1252`,
      );
    }
    return read(text);
  } catch (error) {
    throw new FileError(file.name, line, `cell ${columnName(column)}${line}: ${messageOf(error)}`);
  }
}

function refuse(cause: string): never {
  throw invalid('', cause);
}

function readSubject(text: string): string {
  if (text === '') refuse('the row has no subject');
  if (/[\p{Cc}\u200b\ufffd]/u.test(text))
    refuse(`${quote(text)} holds a line break or an unreadable character`);
  if (/^\d[.,]\d+E\+\d+$/.test(text)) refuse(`${quote(text)} is a rounded number; format the column as text`);
  return text;
}

function readAnswer(text: string, question: string): boolean {
  if (YES.test(text)) return true;
  return text === '' || NO.test(text)
    ? false
    : refuse(`${quote(text)} is neither yes nor no, for ${question}`);
}

function isAnswer(text: string): boolean {
  return YES.test(text) || NO.test(text);
}

function isPermission(text: string): boolean {
  return !/[\s,;|]/.test(text) && text.slice(1, -1).includes('.');
}

function countPermissions({ cells }: Row): number {
  return cells.slice(1).filter(isPermission).length;
}

/** A title can hold something like a permission too, so the header is the row with the most, above the answers. */
function findHeader(rows: readonly Row[]): Row | undefined {
  let header: Row | undefined;
  for (const row of rows) {
    if (header && row.cells.slice(1).some(isAnswer)) break;
    if (countPermissions(row) > (header ? countPermissions(header) : 0)) header = row;
  }
  return header;
}

function headerWidth(rows: readonly Row[]): number {
  const header = findHeader(rows);
  return header ? countPermissions(header) : 0;
}
