// A table with subjects along one edge, permissions along the other, and yes or no in the cells.

import { quote } from '@ketone/engine/internal/errors';
import type { ActionOnResource } from '@ketone/engine/internal/requests';
import { FileError, type TextFile } from '../text.js';
import { Cell, isAnswer, isPermission, type Grant } from './cells.js';
import type { Row } from './csv.js';
import { NOTES_HEADING, NUMBER_HEADING, PERMISSION_HEADING, SUBJECT_HEADING } from './list.js';

const TOTAL = /^((grand |sub-?)?totals?|sum|count|summe|gesamt|somme|suma)( \w+)?:?$/i;
const USUAL_ACTION =
  /\.(read|write|create|update|delete|edit|modify|view|list|get|manage|admin|approve|publish|share)$/i;
/** Rows that end early could otherwise make a small file stand for billions of cells. */
const MOST_OMITTED_CELLS = 100_000;

/** A row or a column: its heading, and the cells in it that are not empty. */
interface Series {
  readonly heading: Cell;
  readonly cells: Cell[];
}

export function readMatrix(file: TextFile, header: Row, body: readonly Row[]): Grant[] {
  if (header.cells.length * body.length > file.text.length + MOST_OMITTED_CELLS) {
    throw new FileError(file.name, header.line, 'the header has far more columns than the rows below it');
  }
  const corner = findCorner(file, header, body);
  const { rows, columns } = splitSeries(file, corner, body);
  const isTransposed = hasPermissionsInRows(corner, rows, columns);
  if (!isTransposed && !columns.some(({ heading }) => isPermission(heading.text))) {
    throw new FileError(file.name, header.line, NO_PERMISSIONS);
  }
  const permissions = readPermissions(withoutTotals(isTransposed ? rows : columns), isTransposed);
  return withoutTotals(isTransposed ? columns : rows).flatMap(({ heading }) => {
    if (isTransposed && NOTES_HEADING.test(heading.text)) return [];
    const subject = heading.asSubject();
    return Array.from(permissions, ([other, permission]): Grant => {
      const cell = isTransposed
        ? new Cell(file, other.row, heading.column)
        : new Cell(file, heading.row, other.column);
      return {
        subject,
        ...permission,
        answer: cell.isYes(subject, permission) ? 'allow' : 'no',
        line: cell.line,
      };
    });
  });
}

export const NO_PERMISSIONS =
  'no row has permissions such as blog_post.read to the right of the subjects, or the headings user,permission';

/** The header's cell above the rows' names. Empty columns and row numbers may stand to its left. */
function findCorner(file: TextFile, header: Row, body: readonly Row[]): Cell {
  // A row with a single cell may be a footnote, which says nothing about the columns.
  const fullRows = body.filter(({ cells }) => cells.filter((text) => text !== '').length > 1);
  const texts = (i: number): string[] =>
    (fullRows.length > 0 ? fullRows : body).flatMap(({ cells }) => cells[i] || []);
  const areNumbers = (i: number): boolean => texts(i).every((text) => /^\d+([.,]0*)?$/.test(text));
  const areNames = (i: number): boolean =>
    !isPermission(header.cells[i] ?? '') && texts(i).some((text) => !isAnswer(text));
  let column = header.cells.findIndex((text, i) => text !== '' || texts(i).length > 0);
  if (areNumbers(column) && areNames(column + 1)) {
    if (!NUMBER_HEADING.test(header.cells[column] ?? '')) {
      throw new Cell(file, header, column).fault(
        'either these numbers or the names beside them could be the subjects; delete the other column',
      );
    }
    column++;
  } else if (areNumbers(column) && /^(#|row|line|index)$/i.test(header.cells[column] ?? '')) {
    new Cell(file, header, column).warn('these look like row numbers, but are read as the subjects');
  }
  const corner = new Cell(file, header, column);
  if (isPermission(corner.text) && texts(column).every(isAnswer))
    throw corner.fault('the first column must hold the subjects');
  return corner;
}

function splitSeries(
  file: TextFile,
  corner: Cell,
  body: readonly Row[],
): { rows: Series[]; columns: Series[] } {
  const columns = new Map<number, Series>();
  for (const [i, text] of corner.row.cells.entries()) {
    if (i > corner.column && text !== '')
      columns.set(i, { heading: new Cell(file, corner.row, i), cells: [] });
  }
  const rows = body.map((row) => {
    const cells = row.cells.flatMap((text, i) =>
      i > corner.column && text !== '' ? new Cell(file, row, i) : [],
    );
    for (const cell of cells) {
      const column = columns.get(cell.column);
      if (!column) throw cell.fault(`${quote(cell.text)} has no heading above it`);
      column.cells.push(cell);
    }
    return { heading: new Cell(file, row, corner.column), cells };
  });
  return {
    rows: rows.filter(({ heading, cells }) => heading.text !== '' || cells.length > 0),
    columns: [...columns.values()],
  };
}

/** How much a name looks like a permission: 0 for `ada` and `ada@example.com`, 1 for `ada.king`, 2 for `post.read`. */
function likeness({ heading: { text } }: Series): number {
  if (!isPermission(text)) return 0;
  return USUAL_ACTION.test(text) ? 2 : /.@[^@]+$/.test(text) ? 0 : 1;
}

/** A subject can have a dot too, so the two edges are compared. The corner's text settles a tie. */
function hasPermissionsInRows(corner: Cell, rows: readonly Series[], columns: readonly Series[]): boolean {
  const best = (edge: readonly Series[]): number =>
    edge.reduce((most, one) => Math.max(most, likeness(one)), 0);
  const [side, top] = [best(rows), best(columns)];
  if (top === 0)
    return (
      side === 2 ||
      PERMISSION_HEADING.test(corner.text) ||
      columns.some(({ heading }) => heading.text.includes('@'))
    );
  const answered = rows.filter(({ heading, cells }) => cells.length > 0 && !TOTAL.test(heading.text));
  if (side < top || answered.some((row) => likeness(row) === 0)) return false;
  if (PERMISSION_HEADING.test(corner.text)) return true;
  if (side > top)
    corner.warn('the permissions are read down the side; write "Permission" here to confirm that');
  else if (!SUBJECT_HEADING.test(corner.text))
    corner.warn(
      'the subjects are read down the side; write "User" here to confirm that, or else "Permission"',
    );
  return side > top;
}

function withoutTotals(edge: readonly Series[]): Series[] {
  return edge.filter(({ heading, cells }) => {
    const isTotal = TOTAL.test(heading.text) && cells.every(({ text }) => /^[\d.,%]+$/.test(text));
    if (isTotal) heading.warn(`${quote(heading.text)} holds totals, and is left out`);
    return !isTotal;
  });
}

function readPermissions(edge: readonly Series[], isTransposed: boolean): Map<Cell, ActionOnResource> {
  const permissions = new Map<Cell, ActionOnResource>();
  const spellings = new Map<string, string>();
  for (const { heading, cells } of edge) {
    const { text } = heading;
    // A column before the first permission could hold the subjects, and a yes or no shows a misspelt permission.
    const canBeNotes = (isTransposed || permissions.size > 0) && !isPermission(text);
    if (canBeNotes && !cells.some((cell) => isAnswer(cell.text))) {
      heading.warn(`${quote(text)} is no permission, and is left out`);
      continue;
    }
    const earlier = spellings.get(text.toLowerCase()) ?? text;
    if (earlier !== text)
      throw heading.fault(`${quote(text)} differs from ${quote(earlier)} only in letter case`);
    spellings.set(text.toLowerCase(), text);
    permissions.set(heading, heading.asPermission());
  }
  if (permissions.size === 0 && edge[0]) edge[0].heading.asPermission();
  return permissions;
}
