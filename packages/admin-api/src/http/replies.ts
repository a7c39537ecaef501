import { STATUS_CODES } from 'node:http';
import { Readable, pipeline } from 'node:stream';
import { KetoneError, type ErrorCode } from '@ketone/engine';
import { isError, messageOf, warn } from '@ketone/engine/internal/errors';
import type { Response } from 'express';

export interface Reply {
  readonly status?: number;
  readonly headers?: Readonly<Record<string, string>>;
  readonly body?: unknown;
  /** In place of `body`, JSON that was too long to write in one tick. */
  readonly pieces?: readonly Buffer[];
}

/** One fault in a request. */
export interface Detail {
  readonly field: string;
  readonly message: string;
}

const STATUSES: Record<ErrorCode, number> = {
  invalid_input: 400,
  limit_exceeded: 400,
  unsupported_filter: 400,
  unauthenticated: 401,
  forbidden: 403,
  not_found: 404,
  constraint_violated: 409,
  precondition_failed: 412,
  invalid_config: 500,
  read_only: 500,
  resolver_failed: 500,
  unavailable: 503,
  schema_mismatch: 503,
};

/** Proxies refuse a reply with more than about 4 KB of headers. */
const HEADER_WARNINGS = { count: 4, characters: 300 };

/** An error that needs another status than its code's, or that has several faults to list. */
export class HttpError extends KetoneError {
  constructor(
    readonly status: number,
    code: ErrorCode,
    message: string,
    readonly details?: readonly Detail[],
  ) {
    super(code, message);
  }
}

/** Adds the first warnings as a `Warning` header, in the form that the Kubernetes API uses too. */
export function withWarnings(reply: Reply, warnings: readonly string[]): Reply {
  if (warnings.length === 0) return reply;
  const values = warnings.slice(0, HEADER_WARNINGS.count).map((warning) => {
    const ascii = warning.replace(
      /[^ -~]/g,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
    return `299 - ${JSON.stringify(ascii.slice(0, HEADER_WARNINGS.characters))}`;
  });
  return { ...reply, headers: { ...reply.headers, Warning: values.join(', ') } };
}

/** Serializes by itself, so that the host's `json replacer` setting cannot change a reply. */
export function send(res: Response, { status = 200, headers, body, pieces }: Reply): void {
  if (res.headersSent) return;
  const json = body === undefined ? undefined : JSON.stringify(body);
  res.status(status).set({ 'Cache-Control': 'no-store', 'X-Content-Type-Options': 'nosniff', ...headers });
  if (pieces) {
    res.type('json').set('Content-Length', String(pieces.reduce((sum, { length }) => sum + length, 0)));
    // A client that hangs up needs no further reply.
    pipeline(Readable.from(pieces), res, () => undefined);
  } else if (json === undefined) res.end();
  else
    res
      .type('json')
      .set('Content-Length', String(Buffer.byteLength(json)))
      .end(json);
}

/** Keto's error form. `reason` is the error's code. */
export function errorReply(error: unknown): Reply {
  if (!(error instanceof KetoneError)) {
    warn(`The admin API failed: ${isError(error) ? (error.stack ?? error.message) : messageOf(error)}`);
    return {
      status: 500,
      body: { error: { code: 500, status: STATUS_CODES[500], message: 'The request failed' } },
    };
  }
  const { code, field, message } = error;
  const status = error instanceof HttpError ? error.status : STATUSES[code];
  const atField = field === undefined ? undefined : [{ field, message: message.slice(field.length + 2) }];
  const details = error instanceof HttpError ? error.details : atField;
  return {
    status,
    body: { error: { code: status, status: STATUS_CODES[status], message, reason: code, details } },
  };
}
