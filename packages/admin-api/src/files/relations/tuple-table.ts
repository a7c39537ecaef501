// Tuples in CSV: one for each row, below a header that names the columns.

import { quote, suggest } from '@ketone/engine/internal/errors';
import type { Batch } from '../batch.js';
import { requireUnicode } from '../data.js';
import { parseJson } from '../json.js';
import { Source } from '../source.js';
import { Cell, isPermission } from '../table/cells.js';
import { parseTable, type Row } from '../table/csv.js';
import { FileError, type TextFile } from '../text.js';
import { TUPLES, addTuple } from './tuples.js';

const COLUMNS = [
  ...['user_type', 'user_id', 'user_relation', 'relation', 'object_type', 'object_id'],
  ...['condition_name', 'condition_context', 'subject', 'resource', 'expiresAt'],
];
const OTHER_NAMES = new Map([
  ['user', 'subject'],
  ['object', 'resource'],
  ['expires_at', 'expiresAt'],
  ['expiresat', 'expiresAt'],
]);
const HEADER_CHARACTERS = 1000;

/** A table of permissions may have a column "relation" too, but it also names permissions or actions. */
export function matches(file: TextFile): boolean {
  const [header = ''] = /^.*\brelation\b.*$/im.exec(file.text.slice(0, HEADER_CHARACTERS)) ?? [];
  const headings = header.split(/[,;\t|]/).map((text) => text.replaceAll('"', '').trim().toLowerCase());
  return (
    headings.includes('relation') &&
    headings.some((text) => /^(user|subject)(_type|_id)?$/.test(text)) &&
    !headings.some((text) => isPermission(text) || /^(action|permission)s?$/.test(text))
  );
}

export function add(file: TextFile, batch: Batch): void {
  // With --replace, a table that yields nothing would delete every tuple.
  if (addRows(file, batch) === 0) throw new FileError(file.name, 1, 'no tuples follow the header');
}

/** Returns how many rows there are. */
export function addRows(file: TextFile, batch: Batch): number {
  const [header, ...rows] = parseTable(requireUnicode(file), ([first]) => first?.cells.length ?? 0);
  if (!header) throw new FileError(file.name, 1, 'the first row must name the columns of a tuple');
  const columns = readHeader(file, header);
  batch.put(TUPLES, []);
  for (const row of rows) {
    // A row that is cut short may have lost its condition or its expiry.
    if (row.cells.length !== columns.length) {
      const problem = `this row has ${row.cells.length} cells, and the header has ${columns.length}`;
      throw new FileError(file.name, row.line, problem);
    }
    const tuple = readRow(file, (name) => new Cell(file, row, columns.indexOf(name)));
    addTuple(new Source(file, tuple, () => row.line), batch);
  }
  return rows.length;
}

function readHeader(file: TextFile, header: Row): string[] {
  const columns = header.cells.map((text) => OTHER_NAMES.get(text.toLowerCase()) ?? text.toLowerCase());
  for (const [index, name] of columns.entries()) {
    const cell = new Cell(file, header, index);
    if (!COLUMNS.includes(name))
      throw cell.fault(`${quote(cell.text)} is not a column of a tuple; ${suggest(name, COLUMNS)}`);
    if (columns.indexOf(name) < index) throw cell.fault(`${quote(cell.text)} repeats an earlier column`);
  }
  for (const [whole, part] of Object.entries({ subject: 'user', resource: 'object' })) {
    const isComplete = columns.includes(whole)
      ? !columns.some((name) => name.startsWith(`${part}_`))
      : columns.includes(`${part}_type`) && columns.includes(`${part}_id`);
    if (!isComplete) {
      const problem = `the header needs either ${whole}, or both ${part}_type and ${part}_id`;
      throw new FileError(file.name, header.line, problem);
    }
  }
  return columns;
}

/** `cell` gives an empty cell for a column that the table lacks. */
function readRow(file: TextFile, cell: (column: string) => Cell): object {
  const nameOf = (whole: string, part: string): string => {
    if (cell(whole).column >= 0) return cell(whole).text;
    const id = cell(`${part}_id`);
    // `asSubject` refuses what a spreadsheet has damaged, such as 1.2E+15.
    return `${cell(`${part}_type`).text}:${id.text && id.asSubject()}`;
  };
  const userset = cell('user_relation').text;
  const expiresAt = cell('expiresAt').text;
  const name = cell('condition_name').text;
  const context = cell('condition_context');
  if (context.text && !name) throw context.fault('a condition_context needs a condition_name');
  return {
    subject: nameOf('subject', 'user') + (userset && `#${userset}`),
    relation: cell('relation').text,
    resource: nameOf('resource', 'object'),
    ...(expiresAt && { expiresAt }),
    ...(name && { condition: { name, ...(context.text && { context: readJsonCell(file, context) }) } }),
  };
}

function readJsonCell(file: TextFile, cell: Cell): unknown {
  const warn = (): never => {
    throw new FileError(file.name, cell.line, 'a number would be rounded; put it in quotes');
  };
  let values: Source[];
  try {
    values = parseJson({ ...file, text: cell.text, warn });
  } catch (error) {
    throw error instanceof FileError ? cell.fault(error.problem) : error;
  }
  if (values.length > 1) throw cell.fault('only one JSON object may stand here');
  return values[0]?.value;
}
