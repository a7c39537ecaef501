import { invalid, quote, suggest } from '@ketone/engine/internal/errors';
import { isAbsent, readFields, readString } from '@ketone/engine/internal/input';
import type { Request } from 'express';
import { readBody, readJson } from '../body.js';
import { HttpError } from '../replies.js';

const BODY_BYTES = 16 * 1024;
const KEY = ['subject', 'relation'] as const;

/** What a PUT or a DELETE asks for. A request can say nothing else about a tuple. */
export interface GrantInput {
  readonly subject: string;
  readonly relation: string;
  readonly expiresAt: string | undefined;
}

export async function readGrantInput(req: Request, relations: readonly string[]): Promise<GrantInput> {
  const fields = await readSent(req);
  const relation = readString(fields.relation, 'relation');
  if (!relations.includes(relation))
    throw invalid('relation', `${quote(relation)} is not shared here; ${suggest(relation, relations)}`);
  const expiresAt = isAbsent(fields.expiresAt) ? undefined : readString(fields.expiresAt, 'expiresAt');
  return { subject: readString(fields.subject, 'subject'), relation, expiresAt };
}

async function readSent(req: Request): Promise<Partial<Record<keyof GrantInput, unknown>>> {
  const query = new URLSearchParams(/\?.*/s.exec(req.url)?.[0]);
  const isDelete = req.method === 'DELETE';
  const hasBody = 'transfer-encoding' in req.headers || Number(req.headers['content-length']) > 0;
  // Another site's form can send a POST, which method-override turns into a PUT or a DELETE. It cannot send JSON.
  const { originalMethod = req.method } = req as { originalMethod?: string };
  const isJson = /^application\/json\s*(;|$)/i.test(req.headers['content-type'] ?? '');
  if (!isJson && (hasBody || originalMethod !== req.method))
    throw new HttpError(415, 'invalid_input', 'body: must be sent with Content-Type: application/json');

  if (isDelete && !hasBody) {
    const twice = KEY.find((name) => query.getAll(name).length > 1);
    if (twice) throw invalid(twice, 'is given twice');
    return readFields(Object.fromEntries(query), '', KEY);
  }
  const inQuery = [...KEY, 'expiresAt'].find((name) => query.has(name));
  if (inQuery) throw invalid(inQuery, 'must be in the body, and not in the query');
  const { value } = readJson(await readBody(req, BODY_BYTES), () => undefined);
  return readFields(value, '', isDelete ? KEY : [...KEY, 'expiresAt']);
}
