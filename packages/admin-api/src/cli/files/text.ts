import { isUtf8 } from 'node:buffer';
import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import type { KetoneError } from '@ketone/engine';
import { invalid, isObject, messageOf, quote } from '@ketone/engine/internal';
import { withoutPassword } from '../terminal.js';

/** A file's text, without a byte-order mark and with `\n` for every line end. */
export interface TextFile {
  /** What messages call it. */
  readonly name: string;
  readonly text: string;
  /** It is in some legacy code page and was read as Windows-1252, so only its ASCII is certain. */
  readonly isLegacy: boolean;
}

const READ_FAILURES = new Map([
  ['ENOENT', 'there is no such file'],
  ['EISDIR', 'it is a folder'],
  ['EACCES', 'permission is denied'],
]);

export function faultAt(name: string, line: number, cause: string): KetoneError {
  return invalid('', `${name}:${line}: ${cause}`);
}

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at !== -1 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

/** The path `-` is standard input. */
async function readBytes(path: string): Promise<Buffer> {
  try {
    return await (path === '-' ? buffer(process.stdin) : readFile(path));
  } catch (error) {
    const reason = READ_FAILURES.get(isObject(error) ? String(error.code) : '') ?? messageOf(error);
    throw invalid('', withoutPassword(`Cannot read ${path}: ${reason}`));
  }
}

/** Every file of the command line is decoded here. `encoding` is for one that does not show its own. */
export async function readText(path: string, encoding?: string): Promise<TextFile> {
  const name = path === '-' ? 'stdin' : path;
  const bytes = await readBytes(path);
  if (bytes.subarray(0, 4).equals(Buffer.from('PK\x03\x04'))) {
    throw invalid('', `${name} is a workbook or an archive; save the table as CSV`);
  }
  const known = markedEncoding(bytes) ?? encoding ?? (isUtf8(bytes) ? 'utf-8' : undefined);
  const text = decode(bytes, known ?? 'windows-1252', name);
  if (text.includes('\0')) {
    throw faultAt(
      name,
      lineAt(text, text.indexOf('\0')),
      'there is a zero byte, so this is not text in UTF-8 or UTF-16',
    );
  }
  return { name, text, isLegacy: known === undefined };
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

function decode(bytes: Buffer, encoding: string, name: string): string {
  const run = (fatal: boolean): string => {
    const decoder = new TextDecoder(encoding, { fatal });
    // Unless it streams, Node reads Windows-1252 as Latin-1.
    return (decoder.decode(bytes, { stream: true }) + decoder.decode()).replace(/\r\n?/g, '\n');
  };
  try {
    return run(true);
  } catch (error) {
    if (error instanceof RangeError) {
      throw invalid('--encoding', `${quote(encoding)} is unknown; use a name such as windows-1252`);
    }
    const text = run(false);
    throw faultAt(name, lineAt(text, text.indexOf('\ufffd')), `this is not valid ${encoding}`);
  }
}
