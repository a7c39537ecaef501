import { messageOf, quote } from '@ketone/engine/internal/errors';
import { LIMITS } from '@ketone/engine/internal/input';
import { parsePermissionName, type ActionOnResource } from '@ketone/engine/internal/requests';
import { FileError, type TextFile } from '../text.js';
import { columnName, type Row } from './csv.js';

// An "x" is left out: it means yes in some tables and no in others.
const YES = /^(yes|y|true|1|ja|oui|s[ií]|wahr|vrai|[✓✔✅☑]\ufe0f?)$/iu;
const NO = /^(no|n|false|0|nein|non|falsch|faux|[-–—✗✘❌☐]\ufe0f?)$/iu;
/** Latin words with a few of the letters that have the same bytes in Windows-1250, -1252 and Latin-1. */
const PLAINLY_LATIN = /^(?=.*[a-z])(?!.*[^ -~]{3})[ -~áâäçéëíîóôöúüß]*$/i;
/** `#REF!`, `#N/A` and their like in any language, a cell that was too narrow, and a formula. */
const SPREADSHEET_ERROR = /^(#[\p{Lu}\d/_¡¿]+[!?]|#N\/?[ADV]|#{3,}|Err:\d{3}|=[A-Z$].*)$/u;
const MISSING_VALUE = /^(null|none|nan|undefined|n\/a|tbd|\(blank\)|\[object Object\]|[-?]+)$/i;

/** What a table says about one subject and one permission. */
export interface Grant extends ActionOnResource {
  readonly subject: string;
  readonly answer: 'allow' | 'deny' | 'no';
  readonly line: number;
}

export function isAnswer(text: string): boolean {
  return YES.test(text) || NO.test(text);
}

export function isPermission(text: string): boolean {
  return !/[\s,;|]/.test(text) && text.slice(1, -1).includes('.');
}

/** One cell of a table. Its faults and warnings name it as a spreadsheet does. */
export class Cell {
  readonly text: string;
  readonly line: number;

  constructor(
    private readonly file: TextFile,
    readonly row: Row,
    readonly column: number,
  ) {
    this.text = row.cells[column] ?? '';
    this.line = row.line;
  }

  fault(cause: string): FileError {
    return new FileError(this.file.name, this.line, `cell ${columnName(this.column)}${this.line}: ${cause}`);
  }

  warn(cause: string): void {
    this.file.warn(() => this.fault(cause).message);
  }

  asSubject(): string {
    const text = this.#certainText();
    this.#checkLength(text);
    if (text === '') throw this.fault('the row has no subject');
    if (/[\p{Cc}\u200b\ufffd]/u.test(text))
      throw this.fault(`${quote(text)} holds a line break or an unreadable character`);
    if (/^\d([.,]\d+)?E\+\d+$/.test(text))
      throw this.fault(`${quote(text)} is a rounded number; format the column as text`);
    if (SPREADSHEET_ERROR.test(text))
      throw this.fault(`${quote(text)} is a spreadsheet's error or formula, and not a subject`);
    if (MISSING_VALUE.test(text))
      this.warn(`${quote(text)} looks like a missing value, but is read as a subject`);
    return text;
  }

  /** `name` is for a permission that is only a part of the cell's text, or goes on in another cell. */
  asPermission(name = this.text): ActionOnResource {
    this.#certainText();
    this.#checkLength(name);
    try {
      return parsePermissionName(name, '');
    } catch (error) {
      throw this.fault(messageOf(error));
    }
  }

  /** An empty cell means "no". */
  isYes(subject: string, { resource, action }: ActionOnResource): boolean {
    const text = this.#certainText();
    if (text === '' || isAnswer(text)) return YES.test(text);
    const hint = isPermission(text) ? '; a list of grants needs the header user,permission' : '';
    throw this.fault(
      `${quote(text)} is neither yes nor no, for ${resource}.${action} of ${quote(subject)}${hint}`,
    );
  }

  /** A name goes into the id of each of its grants, so a long one is refused before it is copied so often. */
  #checkLength(name: string): void {
    if (name.length > LIMITS.idBytes)
      throw this.fault(`the name is longer than ${LIMITS.idBytes} characters`);
  }

  #certainText(): string {
    const { text } = this;
    if (!this.file.isLegacy || !/[^\0-~]/.test(text) || PLAINLY_LATIN.test(text)) return text;
    throw this.fault(
      `${quote(text)} depends on the code page; save as UTF-8, or give the encoding, such as windows-1252`,
    );
  }
}
