import { readFile } from 'node:fs/promises';
import { dirname, isAbsolute, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { KetoneError } from '@ketone/engine';
import { invalid, messageOf } from '@ketone/engine/internal/errors';
import { isObject, readString } from '@ketone/engine/internal/input';
import type { Source } from '../files/source.js';
import { FileError, decodeText, limitWarnings, type TextFile } from '../files/text.js';
import { sayWarning, withoutPassword } from './terminal.js';

const READ_FAILURES = new Map([
  ['ENOENT', 'there is no such file'],
  ['EISDIR', 'it is a folder'],
  ['EACCES', 'permission is denied'],
]);

/** Reads a file that the command line names, with its warnings going to stderr. The path `-` is standard input. */
export async function readText(path: string, encoding?: string): Promise<TextFile> {
  const bytes = await (path === '-' ? buffer(process.stdin) : readFile(path)).catch((error: unknown) => {
    const reason = READ_FAILURES.get(isObject(error) ? String(error.code) : '') ?? messageOf(error);
    throw invalid('', withoutPassword(`Cannot read ${path}: ${reason}`));
  });
  return decodeText(path === '-' ? 'stdin' : path, bytes, limitWarnings(sayWarning), encoding);
}

/** Reads a file whose path stands in another file, and starts from that file's folder. */
export async function readNamedFile(source: Source, encoding?: string): Promise<TextFile> {
  const written = source.read((value) => readString(value, 'path')).replaceAll('\\', '/');
  const path = isAbsolute(written) ? written : join(dirname(source.file.name), written);
  return readText(path === '-' ? './-' : path, encoding).catch((error: unknown) => {
    throw error instanceof KetoneError && !(error instanceof FileError) ? source.fault(error.message) : error;
  });
}
