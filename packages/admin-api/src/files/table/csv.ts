import { FileError, lineAt, type TextFile } from '../text.js';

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

/** csv-parse is no use here: it builds an Error for each row whose length differs, and so takes minutes on some files. */
function split({ name, text }: TextFile, delimiter: string): Row[] {
  const rows: Row[] = [];
  let line = 1;
  for (let at = 0; at < text.length; line++) {
    const row = { line, cells: [] as string[] };
    do {
      const cell = readCell(text, at, delimiter);
      if (!cell) throw new FileError(name, row.line, 'a quote is never closed');
      // Spreadsheets write ="007" to keep the zeros.
      row.cells.push(cell.text.trim().replace(/^=?"([^"]*)"$/, '$1'));
      line += lineAt(cell.text, Infinity) - 1;
      at = cell.end + 1;
    } while (text[at - 1] === delimiter);
    if (row.cells.some((cell) => cell !== '')) rows.push(row);
  }
  return rows;
}

/** The cell at `start`, and the offset of the delimiter or line end after it. `undefined` if its quote is never closed. */
function readCell(text: string, start: number, delimiter: string): { text: string; end: number } | undefined {
  const endFrom = (from: number): number => {
    let at = from;
    while (at < text.length && text[at] !== delimiter && text[at] !== '\n') at++;
    return at;
  };
  if (text[start] !== '"') {
    const end = endFrom(start);
    return { text: text.slice(start, end), end };
  }
  let closing = text.indexOf('"', start + 1);
  while (closing !== -1 && text[closing + 1] === '"') closing = text.indexOf('"', closing + 2);
  if (closing === -1) return undefined;
  const quoted = text.slice(start + 1, closing).replaceAll('""', '"');
  const end = endFrom(closing + 1);
  // Where text follows the closing quote, as in `"Ada" King`, the quotes belong to the cell.
  return { text: end === closing + 1 ? quoted : `"${quoted}${text.slice(closing, end)}`, end };
}

/** The letters by which a spreadsheet names a column. */
export function columnName(index: number): string {
  const last = String.fromCharCode(65 + (index % 26));
  return index < 26 ? last : columnName(Math.floor(index / 26) - 1) + last;
}
