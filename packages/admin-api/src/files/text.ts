import { isUtf8 } from 'node:buffer';
import { KetoneError, type ErrorCode } from '@ketone/engine';
import { invalid, quote } from '@ketone/engine/internal/errors';

/** Takes a function, so that a warning which is not shown costs no search for its line. */
export type Warn = (message: () => string) => void;

/** A file's text, without a byte-order mark and with `\n` for every line end. */
export interface TextFile {
  /** What messages call it. */
  readonly name: string;
  readonly text: string;
  /** It is in some legacy code page and was read as Windows-1252, so only its ASCII is certain. */
  readonly isLegacy: boolean;
  readonly isYaml?: boolean;
  readonly warn: Warn;
}

const MOST_WARNINGS = 100;

/** A fault on one line of a file. */
export class FileError extends KetoneError {
  constructor(
    name: string,
    readonly line: number,
    readonly problem: string,
    code: ErrorCode = 'invalid_input',
  ) {
    super(code, `${name}:${line}: ${problem}`);
  }
}

/** Shows each warning once, and only the first of very many. */
export function limitWarnings(show: (message: string) => void): Warn {
  const shown = new Set<string>();
  let count = 0;
  return (message) => {
    const isFull = shown.size >= MOST_WARNINGS || ++count > 10 * MOST_WARNINGS;
    const text = isFull ? 'There are more warnings, which are not shown' : message();
    if (!shown.has(text)) show(text);
    shown.add(text);
  };
}

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at !== -1 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

/** `encoding` is for a file that does not show its own. */
export function decodeText(name: string, bytes: Buffer, warn: Warn, encoding?: string): TextFile {
  if (bytes.subarray(0, 4).equals(Buffer.from('PK\x03\x04'))) {
    throw invalid('', `${name} is a workbook or an archive; save the table as CSV`);
  }
  const known = markedEncoding(bytes) ?? encoding ?? (isUtf8(bytes) ? 'utf-8' : undefined);
  const text = decode(bytes, known ?? 'windows-1252', name);
  if (text.includes('\0')) {
    throw new FileError(
      name,
      lineAt(text, text.indexOf('\0')),
      'there is a zero byte, so this is not text in UTF-8 or UTF-16',
    );
  }
  return { name, text, isLegacy: known === undefined, warn };
}

function markedEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 3);
  if (start === 'efbbbf') return 'utf-8';
  if (start.startsWith('fffe')) return 'utf-16le';
  if (start.startsWith('feff')) return 'utf-16be';
  // Only UTF-16 text has zero bytes, mostly as the high half of its ASCII characters.
  const sample = bytes.subarray(0, 4096);
  let lead = 0;
  for (const [i, byte] of sample.entries()) if (byte === 0) lead += i % 2 === 1 ? 1 : -1;
  if (Math.abs(lead) <= sample.length / 16) return undefined;
  return lead > 0 ? 'utf-16le' : 'utf-16be';
}

function withNewlines(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

function decode(bytes: Buffer, encoding: string, name: string): string {
  // Ten times as quick as a TextDecoder, which counts in an import of many megabytes.
  if (encoding === 'utf-8' && isUtf8(bytes)) return withNewlines(bytes.toString().replace(/^\ufeff/, ''));
  const run = (fatal: boolean): string => {
    const decoder = new TextDecoder(encoding, { fatal });
    // Unless it streams, Node reads Windows-1252 as Latin-1.
    return withNewlines(decoder.decode(bytes, { stream: true }) + decoder.decode());
  };
  try {
    return run(true);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_ENCODING_NOT_SUPPORTED') {
      throw invalid('', `The encoding ${quote(encoding)} is unknown; use a name such as windows-1252`);
    }
    const text = run(false);
    throw new FileError(name, lineAt(text, text.indexOf('\ufffd')), `this is not valid ${encoding}`);
  }
}
