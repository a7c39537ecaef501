import { STATUS_CODES } from 'node:http';
import type { ErrorRequestHandler, RequestHandler } from 'express';

export class RequestError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** An owner for a time could keep anything for good, for example by moving it to a project of their own. */
export const refuseDatedOwner: RequestHandler = (req, _res, next) => {
  const { relation, expiresAt } = (req.body ?? {}) as Record<string, unknown>;
  if (relation === 'owner' && expiresAt) throw new RequestError(400, 'An owner cannot have an end date');
  next();
};

/** Replies in the same form as Ketone's guards, and keeps the details of a failure out of the reply. */
export const replyWithError: ErrorRequestHandler = (error: Error & { status?: number }, _req, res, next) => {
  if (res.headersSent) {
    next(error);
    return;
  }
  const code = error.status ?? 500;
  if (code >= 500) console.error(error);
  const message = code >= 500 ? 'The request failed' : error.message;
  res.status(code).json({ error: { code, status: STATUS_CODES[code], message } });
};
