import { createHash, timingSafeEqual } from 'node:crypto';
import { ServerResponse } from 'node:http';
import { KetoneError } from '@ketone/engine';
import { isError, misconfigured } from '@ketone/engine/internal/errors';
import type { NextFunction, Request, RequestHandler, Response } from 'express';
import { errorReply, send } from './replies.js';

/** The requests that a shared secret admitted, or no guard at all. No stored document can lock their senders out. */
export const admittedAnonymously = new WeakSet<object>();

/**
 * A guard that admits requests with the header `Authorization: Bearer <secret>`.
 *
 * @example
 * createAdminRouter({ store, guard: bearerToken(process.env.KETONE_TOKEN) });
 */
export function bearerToken(secret: string | undefined): RequestHandler {
  if (typeof secret !== 'string' || !/^[!-~]([ -~]*[!-~])?$/.test(secret)) {
    throw misconfigured('bearerToken() needs a secret of printable ASCII, with no space at either end');
  }
  const expected = digest(secret);
  return (req, res, next) => {
    const [, token = ''] = /^Bearer +(.*)$/i.exec(req.headers.authorization ?? '') ?? [];
    if (timingSafeEqual(digest(token), expected)) {
      admittedAnonymously.add(req);
      next();
      return;
    }
    const refusal = errorReply(new KetoneError('unauthenticated', 'A valid bearer token is required'));
    send(res, { ...refusal, headers: { 'WWW-Authenticate': 'Bearer' } });
  };
}

function digest(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}

/** Runs guards in turn. Only a plain `next()` admits: Express would also go on after `next('route')`. */
export function strictly(guards: readonly RequestHandler[]): RequestHandler {
  return (req, res, next) => {
    const fail = (error: unknown): void => {
      next(isError(error) ? error : new Error('The guard did not admit the request', { cause: error }));
    };
    const from = (i: number): void => {
      const guard = guards[i];
      if (!guard) {
        next();
        return;
      }
      const proceed = (error?: unknown): void => (error ? fail(error) : from(i + 1));
      new Promise((resolve) => resolve(guard(req, res, proceed))).catch(fail);
    };
    from(0);
  };
}

/** Admits whoever passes one of two guards. If both refuse, the client gets the second guard's reply. */
export function either(first: RequestHandler, second: RequestHandler): RequestHandler {
  return (req, res, next) => {
    let settled = false;
    const settle = (admitted: boolean): void => {
      if (settled) return;
      settled = true;
      if (admitted) next();
      else second(req, res, next);
    };
    const proceed: NextFunction = (error?: unknown) => settle(!error);
    first(
      req,
      dummyResponse(req, res, () => settle(false)),
      proceed,
    );
  };
}

/** A guard refuses by replying, so the first guard gets a dummy response that is never sent. */
function dummyResponse(req: Request, res: Response, onReply: () => void): Response {
  const dummy = Object.setPrototypeOf(
    new ServerResponse(req),
    Object.getPrototypeOf(res) as object,
  ) as Response;
  const end = (): Response => {
    onReply();
    return dummy;
  };
  return Object.assign(dummy, { req, locals: res.locals, end });
}
