import { isUtf8 } from 'node:buffer';
import { invalid, overLimit } from '@ketone/engine/internal/errors';
import { LIMITS, isObject } from '@ketone/engine/internal/input';
import { lazy } from '@ketone/engine/internal/lazy';
import type { Request } from 'express';
import { parseLongJson } from '../files/json.js';
import type { Source } from '../files/source.js';
import { FileError, type TextFile, type Warn } from '../files/text.js';
import { atOnce, type LongWork } from '../slices.js';
import { HttpError } from './replies.js';

const rawBody = lazy(() => require('raw-body') as typeof import('raw-body'));

export async function readBody(req: Request, limit: number): Promise<Buffer> {
  const bytes = req.readableEnded ? bodyFromHost(req) : await readBytes(req, limit);
  if (bytes.length === 0) throw invalid('body', 'is empty, and must be JSON');
  if (bytes.length > limit) throw tooLarge(limit);
  return bytes;
}

/** Reads a body as JSON whatever its Content-Type, as Keto does. */
export function readJson(bytes: Buffer, warn: Warn): Source {
  const text = bytes.toString().replace(/^\ufeff/, '');
  const [source, second] = atOnce(
    parseBody({ name: 'body', text, isLegacy: !isUtf8(bytes), warn }, LIMITS.jsonDepth),
  );
  if (!source || second) throw invalid('body', 'is not valid JSON: it must be exactly one value');
  return source;
}

/** Parses JSON, and reports a fault at the field `body`. */
export function* parseBody(file: TextFile, deepest: number): LongWork<Source[]> {
  if (file.isLegacy) throw invalid('body', 'is not valid JSON in UTF-8');
  try {
    return yield* parseLongJson(file, deepest);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    if (error.code === 'limit_exceeded') throw overLimit('body', deepest, 'levels of nesting');
    throw invalid('body', `is not valid JSON: line ${error.line}: ${error.problem}`);
  }
}

export function tooLarge(limit: number, unit = 'bytes'): HttpError {
  return new HttpError(413, 'limit_exceeded', overLimit('body', limit, unit).message);
}

async function readBytes(req: Request, limit: number): Promise<Buffer> {
  if ((req.headers['content-encoding'] ?? 'identity') !== 'identity') {
    throw new HttpError(415, 'invalid_input', 'body: must not be compressed');
  }
  try {
    return await rawBody()(req, { limit, length: req.headers['content-length'] });
  } catch (error) {
    // A client that is still sending would not get to read the reply.
    req.resume();
    throw isObject(error) && error.type === 'entity.too.large'
      ? tooLarge(limit)
      : invalid('body', 'was cut off');
  }
}

/** The app's own body parser ran first. Its result is turned back into bytes, so that the same checks apply. */
function bodyFromHost(req: Request): Buffer {
  const body: unknown = req.body;
  if (body === undefined || req.headers['content-length'] === '0') return Buffer.alloc(0);
  if (Buffer.isBuffer(body)) return body;
  if (typeof body === 'string') return Buffer.from(body);
  if (req.is('urlencoded')) {
    throw invalid('body', 'was read as a form by the app; send it with Content-Type: application/json');
  }
  try {
    return Buffer.from(JSON.stringify(body));
  } catch {
    throw overLimit('body', LIMITS.jsonDepth, 'levels of nesting');
  }
}
