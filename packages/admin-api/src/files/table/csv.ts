import { isObject } from '@ketone/engine/internal';
import { parse } from 'csv-parse/sync';
import { FileError, type TextFile } from '../text.js';

export interface Row {
  readonly line: number;
  /** Without the space around them. */
  readonly cells: readonly string[];
}

const DELIMITERS = [',', ';', '\t', '|'];
/** Excel's way to name the delimiter. */
const SEPARATOR_LINE = /^\s*"?sep=(.)"?[,;\t ]*$/im;

/** The rows that are not empty, split at whichever delimiter gives the best `score`. */
export function parseTable(file: TextFile, score: (rows: readonly Row[]) => number): Row[] {
  const declared = SEPARATOR_LINE.exec(file.text);
  const faults: unknown[] = [];
  let best = { rows: [] as Row[], points: 0 };
  for (const delimiter of declared?.index === 0 ? [declared[1] ?? ''] : DELIMITERS) {
    if (!file.text.includes(delimiter)) continue;
    try {
      const rows = split(file, delimiter);
      const points = score(rows);
      if (points > best.points) best = { rows, points };
    } catch (error) {
      faults.push(error);
    }
  }
  if (best.points === 0 && faults.length > 0) throw faults[0];
  return best.rows;
}

function split({ name, text }: TextFile, delimiter: string): Row[] {
  const rows: Row[] = [];
  let line = 1;
  const onRecord = (record: string[], { lines }: { lines: number }): null => {
    // Spreadsheets write ="007" to keep the zeros.
    const cells = record.map((cell) => cell.trim().replace(/^=?"([^"]*)"$/, '$1'));
    if (cells.some((cell) => cell !== '')) rows.push({ line, cells });
    line = lines + 1;
    return null;
  };
  try {
    parse(text, { delimiter, relax_column_count: true, relax_quotes: true, on_record: onRecord });
  } catch (error) {
    const isOpen = isObject(error) && error.code === 'CSV_QUOTE_NOT_CLOSED';
    throw new FileError(name, line, isOpen ? 'a quote is never closed' : 'this row is not valid CSV');
  }
  return rows;
}

/** The letters by which a spreadsheet names a column. */
export function columnName(index: number): string {
  const last = String.fromCharCode(65 + (index % 26));
  return index < 26 ? last : columnName(Math.floor(index / 26) - 1) + last;
}
