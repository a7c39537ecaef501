import type { Request } from 'express';
import { RequestError } from './errors.js';

const MOST_CHARACTERS = { name: 100, org: 100, body: 10_000 };

/** The body must have these texts and nothing else, so that no request can slip in a `budget` or an `orgId`. */
export function readTexts<Name extends keyof typeof MOST_CHARACTERS>(
  req: Request,
  ...names: Name[]
): Record<Name, string> {
  const body = (req.body ?? {}) as Record<string, unknown>;
  if (Object.keys(body).some((key) => !(names as string[]).includes(key)))
    throw new RequestError(400, `The body may have only: ${names.join(', ')}`);
  for (const name of names) {
    const [text, most] = [body[name], MOST_CHARACTERS[name]];
    if (typeof text !== 'string' || text.length > most || text.includes('\0'))
      throw new RequestError(400, `${name} must be text of at most ${most} characters`);
    if (name !== 'body' && text.trim() === '') throw new RequestError(400, `${name} must not be empty`);
  }
  return body as Record<Name, string>;
}

export function readBudget(req: Request): number | null {
  const { budget } = (req.body ?? {}) as { budget?: unknown };
  if (budget === null || (typeof budget === 'number' && /^\d{1,9}$/.test(String(budget)))) return budget;
  throw new RequestError(400, 'budget must be a whole number of at most 9 digits, or null');
}

export function readPage({ query: { page = '1' } }: Request): number {
  if (typeof page === 'string' && /^[1-9]\d{0,5}$/.test(page)) return Number(page);
  throw new RequestError(400, 'page must be a number from 1 on');
}
