import { STATUS_CODES } from 'node:http';
import { KetoneError, type ErrorCode } from '@ketone/engine';
import type { Response } from 'express';

/**
 * A request that is turned away. It has the fields of an error from the `http-errors` package: Express's error
 * handlers read `status` and `headers`, and NestJS also needs `statusCode` and `expose`.
 */
export class Refusal extends KetoneError {
  readonly statusCode: number;
  /** The message may be shown to the client. */
  readonly expose = true;

  constructor(
    readonly status: 400 | 401 | 403 | 404 | 503,
    code: ErrorCode,
    message: string,
    readonly headers: Readonly<Record<string, string>> = {},
  ) {
    super(code, message);
    this.statusCode = status;
  }

  send(res: Response): void {
    const { status, message, code } = this;
    res.status(status).set(this.headers);
    res.json({ error: { code: status, status: STATUS_CODES[status], message, reason: code } });
  }
}

export function unauthenticated(challenge: string | undefined): Refusal {
  const headers = challenge === undefined ? undefined : { 'WWW-Authenticate': challenge };
  return new Refusal(401, 'unauthenticated', 'You must sign in to do this', headers);
}

export function notFound(): Refusal {
  return new Refusal(404, 'not_found', 'There is no such resource');
}

export function forbidden(): Refusal {
  return new Refusal(403, 'forbidden', 'You are not allowed to do this');
}
