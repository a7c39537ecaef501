import { KetoneError, type Context } from '@ketone/engine';
import { misconfigured, quote } from '@ketone/engine/internal/errors';
import { isAbsent, isList, isRecord } from '@ketone/engine/internal/input';
import { mergeContexts } from '@ketone/engine/internal/requests';
import type { Request } from 'express';
import { asSubject } from './sign-in.js';

/** Takes a value that may have to be waited for, and goes on with it. */
export type Wait = <T, Next>(
  value: T | PromiseLike<T>,
  then: (value: T) => Next | Promise<Next>,
) => Next | Promise<Next>;

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === 'function';
}

/** Keeps a promise that nobody will wait for from ending the process if it rejects. */
function abandon(promise: unknown): void {
  Promise.resolve(promise).catch(() => undefined);
}

/** Stays in the same tick unless there is something to wait for. */
export const waitIfNeeded: Wait = <T, Next>(
  value: T | PromiseLike<T>,
  then: (value: T) => Next | Promise<Next>,
) => (isThenable(value) ? Promise.resolve(value).then(then) : then(value));

/** For the synchronous methods: a promise is truthy, so one that leaked out would read as "allowed". */
export const neverWait: Wait = (value, then) => {
  if (!isThenable(value)) return then(value);
  abandon(value);
  throw misconfigured(
    'req.can, req.authorize and req.rowFilter are synchronous and cannot wait for an async resolver; put requirePermission or await req.loadAccess() before them, and pass them values that are ready',
  );
};

export function resolve(option: unknown, req: Request): unknown {
  return typeof option === 'function' ? (option as (req: Request) => unknown)(req) : option;
}

function badResult(name: string, expected: string): KetoneError {
  return new KetoneError('resolver_failed', `The ${name} resolver must return ${expected}`);
}

export function toSubject(value: unknown): string | undefined {
  const subject = asSubject(value);
  if (subject !== undefined || isAbsent(value) || value === '') return subject;
  throw badResult(
    'subject',
    'a string, a number or nothing; from 2^53 on, an id must be a string or a bigint',
  );
}

export function toRoles(value: unknown): readonly string[] | undefined {
  if (isAbsent(value)) return undefined;
  if (isList(value) && value.every((role) => typeof role === 'string')) return value;
  throw badResult('roles', 'a list of strings or nothing');
}

export function toResource(value: unknown): string {
  if (typeof value === 'string' && value !== '') return value;
  throw badResult('resource', 'a string that is not empty, or a resource from defineResource()');
}

/** Some proxies, such as Azure's, forward `192.0.2.7:61598` or `[2001:db8::7]:61598`. */
const ADDRESS_WITH_PORT = /^([\d.]+):\d+$|^\[([^\]]+)\](?::\d+)?$/;

export function defaultContext(req: Request): Context {
  // A socket that has closed has no address. An absent key would lift a deny on addresses; `null` does not.
  return {
    remoteIPAddress: req.ip?.replace(ADDRESS_WITH_PORT, '$1$2') ?? null,
    time: Math.floor(Date.now() / 1000),
  };
}

/** Checks what a context resolver returned, and merges it over `base`. */
export function mergeContext(base: Context, value: unknown): Context {
  if (isAbsent(value)) return base;
  if (!isRecord(value)) throw badResult('context', 'an object or nothing');
  const pending = Object.entries(value).filter(([, item]) => isThenable(item));
  for (const [, item] of pending) abandon(item);
  if (pending[0])
    throw badResult('context', `values that are ready, but ${quote(pending[0][0])} needs an await`);
  return mergeContexts(base, value);
}
