import { parse } from 'csv-parse/sync';
import { FileError, type TextFile } from '../text.js';

export interface Row {
  readonly line: number;
  /** Without the space around them. */
  readonly cells: readonly string[];
}

const DELIMITERS = [',', ';', '\t', '|'];
/** Excel's way to name the delimiter. */
const SEPARATOR_LINE = /^\s*"?sep=(.)"?[,;\t ]*(\n|$)/i;

/** The rows that are not empty, split at whichever delimiter gives the best `score`. */
export function parseTable(file: TextFile, score: (rows: readonly Row[]) => number): Row[] {
  const declared = SEPARATOR_LINE.exec(file.text);
  const faults: unknown[] = [];
  let best = { rows: [] as Row[], points: 0 };
  for (const delimiter of declared ? [declared[1] ?? ''] : DELIMITERS) {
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
  /** How many lines the records so far take up, apart from empty lines, which the parser counts. */
  let used = 0;
  const onRecord = (record: string[], info: { lines: number; empty_lines: number }): null => {
    // Spreadsheets write ="007" to keep the zeros.
    const cells = record.map((cell) => cell.trim().replace(/^=?"([^"]*)"$/, '$1'));
    if (cells.some((cell) => cell !== '')) rows.push({ line: used + info.empty_lines + 1, cells });
    used = info.lines - info.empty_lines;
    return null;
  };
  try {
    parse(text, {
      delimiter,
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
      on_record: onRecord,
    });
  } catch (error) {
    const { code, empty_lines: emptyLines = 0 } = error as { code?: string; empty_lines?: number };
    const cause = code === 'CSV_QUOTE_NOT_CLOSED' ? 'a quote is never closed' : 'this row is not valid CSV';
    throw new FileError(name, used + emptyLines + 1, cause);
  }
  return rows;
}

/** The letters by which a spreadsheet names a column. */
export function columnName(index: number): string {
  const last = String.fromCharCode(65 + (index % 26));
  return index < 26 ? last : columnName(Math.floor(index / 26) - 1) + last;
}
