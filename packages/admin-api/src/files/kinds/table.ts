// A table of permissions in CSV, which becomes entries of the `acl` model.

import { quote } from '@ketone/engine/internal/errors';
import type { Batch } from '../batch.js';
import { Source } from '../source.js';
import { isAnswer, isPermission, type Grant } from '../table/cells.js';
import { parseTable, type Row } from '../table/csv.js';
import { isListHeader, readList } from '../table/list.js';
import { NO_PERMISSIONS, readMatrix } from '../table/matrix.js';
import { FileError, type TextFile } from '../text.js';

const ACL = { model: 'acl', collection: 'entries' } as const;
/** A list's header scores highest. Another scores first by its permissions, then by having answers below it, and last by its other cells. */
const POINTS = { list: 2 ** 50, permission: 2 ** 21, answers: 2 ** 20 };

export function matches(file: TextFile): boolean {
  try {
    return headerScore(parseTable(file, headerScore)) >= POINTS.answers;
  } catch {
    return false;
  }
}

export function add(file: TextFile, batch: Batch): void {
  const grants = readGrants(file);
  warnOfNames(file, grants);
  batch.put(ACL, []);
  for (const { subject, resource, action, answer, line } of grants) {
    // A permission holds no bracket, so two grants never share an id. The id is in lower case so that
    // a no still deletes its entry after someone has capitalized the heading.
    const id = `${subject}[${`${resource}.${action}`.toLowerCase()}]`;
    const entry = { id, subject, resource, actions: [action], ...(answer === 'deny' && { effect: answer }) };
    const source = new Source(file, entry, () => line);
    const earlier = batch.cells.get(id);
    if (earlier?.answer === answer) continue;
    if (earlier) throw source.fault(`${quote(id)} has the opposite answer at ${earlier.source.place}`);
    batch.cells.set(id, { answer, source });
    if (answer === 'no') batch.delete(ACL, [source.holding(id)]);
    else batch.put(ACL, [source]);
  }
}

function readGrants(file: TextFile): Grant[] {
  const rows = parseTable(file, headerScore);
  const header = findHeader(rows);
  if (!header) throw new FileError(file.name, 1, NO_PERMISSIONS);
  const body = rows.slice(rows.indexOf(header) + 1);
  const grants = body.length === 0 ? [] : (isList(header) ? readList : readMatrix)(file, header, body);
  // With --replace, a table that yields nothing would delete every entry.
  if (grants.length === 0) throw new FileError(file.name, header.line, 'no subjects follow the header');
  return grants;
}

function warnOfNames(file: TextFile, grants: readonly Grant[]): void {
  const permissions = new Set(grants.map(({ resource, action }) => `${resource}.${action}`));
  const capitalized = [...permissions].find((name) => /(^|\.)\p{Lu}/u.test(name));
  if (capitalized !== undefined) {
    file.warn(() => `${file.name}: ${quote(capitalized)} keeps its capitals, and checks must use them too`);
  }
  const names = file.isLegacy ? [...permissions, ...grants.map(({ subject }) => subject)] : [];
  const guessed = names.find((name) => /[^ -~]/.test(name));
  if (guessed !== undefined) {
    file.warn(
      () => `${file.name} is read as windows-1252; if ${quote(guessed)} looks wrong, give the encoding`,
    );
  }
}

function isList(header: Row): boolean {
  return isListHeader(header) && !header.cells.slice(1).some(isPermission);
}

/** A title can look a little like a header, so the header is the row with the best score above the first answer. */
function findHeader(rows: readonly Row[]): Row | undefined {
  let best: { row?: Row; score: number } = { score: 0 };
  for (const row of rows) {
    if (isList(row)) return row;
    if (best.row && row.cells.slice(1).some(isAnswer)) break;
    const score = scoreOf(row);
    if (score > best.score) best = { row, score };
  }
  return best.row;
}

function scoreOf(row: Row): number {
  const headings = row.cells.slice(1).filter((text) => text !== '');
  const points = isList(row) ? POINTS.list : headings.filter(isPermission).length * POINTS.permission;
  return points + headings.length;
}

function headerScore(rows: readonly Row[]): number {
  const header = findHeader(rows);
  const hasAnswers = rows.some(({ cells }) => cells.slice(1).some(isAnswer));
  return header ? scoreOf(header) + (hasAnswers ? POINTS.answers : 0) : 0;
}
