import { invalid, isObject, messageOf, overLimit, printable } from '@ketone/engine/internal';
import type { Request } from 'express';
import getRawBody from 'raw-body';
import { HttpError } from './replies.js';

const [QUOTE, BACKSLASH, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from('"\\[]{}');

export interface BodyLimits {
  readonly bytes: number;
  readonly depth: number;
}

/** Reads the body as JSON whatever its Content-Type, as Keto does. */
export async function readJsonBody(req: Request, limits: BodyLimits): Promise<unknown> {
  const bytes = req.readableEnded ? bodyFromHost(req, limits) : await readBytes(req, limits.bytes);
  if (bytes.length === 0) throw invalid('body', 'is empty, and must be JSON');
  if (bytes.length > limits.bytes) throw tooLarge(limits.bytes);
  checkDepth(bytes, limits.depth);
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes));
  } catch (error) {
    throw invalid('body', `is not valid JSON in UTF-8: ${printable(messageOf(error))}`);
  }
}

function tooLarge(limit: number): HttpError {
  return new HttpError(413, 'limit_exceeded', overLimit('body', limit, 'bytes').message);
}

async function readBytes(req: Request, limit: number): Promise<Buffer> {
  if ((req.headers['content-encoding'] ?? 'identity') !== 'identity') {
    throw new HttpError(415, 'invalid_input', 'body: must not be compressed');
  }
  try {
    return await getRawBody(req, { limit, length: req.headers['content-length'] });
  } catch (error) {
    // A client that is still sending would not get to read the reply.
    req.resume();
    throw isObject(error) && error.type === 'entity.too.large'
      ? tooLarge(limit)
      : invalid('body', 'was cut off');
  }
}

/** A parser of the host's came first. Its result goes through the same checks as our own. */
function bodyFromHost(req: Request, { depth }: BodyLimits): Buffer {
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
    throw overLimit('body', depth, 'levels of nesting');
  }
}

/** Counts brackets before parsing, so that a deep body costs no memory. */
function checkDepth(bytes: Buffer, limit: number): void {
  let depth = 0;
  let inString = false;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) inString = !inString;
    else if (inString) at += byte === BACKSLASH ? 1 : 0;
    else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) depth--;
    else if ((byte === OPEN_LIST || byte === OPEN_OBJECT) && ++depth > limit) {
      throw overLimit('body', limit, 'levels of nesting');
    }
  }
}
