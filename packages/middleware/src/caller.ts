import type { Context } from '@ketone/engine';
import { warn } from '@ketone/engine/internal/errors';
import type { Request } from 'express';
import {
  defaultContext,
  isThenable,
  mergeContext,
  neverWait,
  resolve,
  waitIfNeeded,
  type Wait,
} from './resolve.js';
import { toRoles, toSubject } from './resolve.js';
import type { Settings } from './settings.js';
import { signedInSubject, userDiffersFromToken } from './sign-in.js';

/** What the app's own resolvers say of a request. */
export interface Caller {
  readonly subject: string;
  readonly roles: readonly string[] | undefined;
  readonly context: Context;
}

type ResolverName = 'subject' | 'roles' | 'context';

/** The results of the resolvers that a guard had to wait for, and whom they are about. */
export interface Awaited {
  readonly results: ReadonlyMap<ResolverName, unknown>;
  readonly signedIn: string | undefined;
  readonly subject: string | undefined;
}

const warned = new WeakSet<Settings>();

/** For a guard. It runs every resolver anew, since the request may have gained facts that a deny depends on. */
export function awaitCaller<Result>(
  req: Request,
  options: Settings,
  then: (caller: Caller | undefined, awaited: Awaited | undefined) => Result | Promise<Result>,
): Result | Promise<Result> {
  let results: Map<ResolverName, unknown> | undefined;
  const caller = resolveCaller(req, waitIfNeeded, (name) => {
    const result = runResolver(name, req, options);
    if (!isThenable(result)) return result;
    return Promise.resolve(result).then((value) => {
      (results ??= new Map()).set(name, value);
      return value;
    });
  });
  return waitIfNeeded(caller, (ready) =>
    then(ready, results && { results, signedIn: signedInSubject(req), subject: ready?.subject }),
  );
}

/**
 * For the synchronous methods. Synchronous resolvers run again. For asynchronous ones, the last guard's results are
 * reused, but only while the request still has the same subject.
 */
export function callerNow(req: Request, options: Settings, awaited: Awaited | undefined): Caller | undefined {
  return resolveCaller(req, neverWait, (name, subject) => {
    const isKnown =
      awaited?.results.has(name) === true &&
      awaited.signedIn === signedInSubject(req) &&
      (subject === undefined || subject === awaited.subject);
    return isKnown ? awaited.results.get(name) : runResolver(name, req, options);
  }) as Caller | undefined;
}

/** Roles and context are asked for only when there is a subject, so their resolvers can count on a sign-in. */
function resolveCaller(
  req: Request,
  wait: Wait,
  run: (name: ResolverName, subject?: string) => unknown,
): Caller | undefined | Promise<Caller | undefined> {
  return wait(run('subject'), (value) => {
    const subject = toSubject(value);
    if (subject === undefined) return undefined;
    return wait(run('roles', subject), (roles) =>
      wait(run('context', subject), (context) => ({
        subject,
        roles: toRoles(roles),
        context: mergeContext(defaultContext(req), context),
      })),
    );
  });
}

function runResolver(name: ResolverName, req: Request, options: Settings): unknown {
  if (name !== 'subject' || options.subject) return resolve(options[name], req);
  if (userDiffersFromToken(req) && !warned.has(options)) {
    warned.add(options);
    warn(
      'req.user and req.auth name different subjects, and Ketone decides for req.user. Say who is signed in with permissions({ subject })',
    );
  }
  return signedInSubject(req);
}
