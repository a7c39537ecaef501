import { KetoneError } from '@ketone/engine';
import { isError, misconfigured } from '@ketone/engine/internal/errors';
import { checkOptions, isList } from '@ketone/engine/internal/input';
import type { NextFunction, Response } from 'express';
import { ACCESS, type Access, type Outcome } from './access.js';
import { CHECK_OPTIONS, readCheck } from './check.js';
import { exemption } from './except.js';
import { needsLoad } from './load-row.js';
import type { RequestWithAccess } from './permissions.js';
import { Refusal } from './refusal.js';
import { DefinedResource, OneRow } from './rows.js';
import { readSyncMode } from './settings.js';
import type { Guard, GuardOptions, Permission } from './types.js';

/**
 * Lets a request through only if its subject has the permission.
 *
 * @example
 * router.get('/posts', requirePermission('blog_post.read'), listPosts);
 * router.put('/posts/:id', requirePermission('blog_post.modify', { resource: 'blog_post:{id:int}' }), savePost);
 */
export function requirePermission(permission: Permission, options: GuardOptions = {}): Guard {
  return createGuard('requirePermission()', [permission], 'all', options);
}

/** Lets a request through if its subject has at least one of the permissions. */
export function requireAnyPermission(permissions: readonly Permission[], options: GuardOptions = {}): Guard {
  return createGuard('requireAnyPermission()', permissions, 'any', options);
}

/** Lets a request through only if its subject has every one of the permissions. */
export function requireAllPermissions(permissions: readonly Permission[], options: GuardOptions = {}): Guard {
  return createGuard('requireAllPermissions()', permissions, 'all', options);
}

function createGuard(
  caller: string,
  permissions: readonly Permission[],
  needs: 'any' | 'all',
  options: GuardOptions,
): Guard {
  checkOptions(options, caller, [...CHECK_OPTIONS, 'except', 'sync']);
  if (!isList(permissions) || permissions.length === 0)
    throw misconfigured(`${caller} needs a list of one or more permissions`);
  const checks = Array.from(permissions, (permission) => readCheck(permission, options));
  for (const { resource } of checks) {
    const isToLoad = resource instanceof DefinedResource && !(resource instanceof OneRow);
    if (isToLoad && !resource.definition.load) throw needsLoad(resource.definition);
  }
  const sync = readSyncMode(options.sync);
  const isExempt = options.except === undefined ? undefined : exemption(options.except);

  return (request, res, next) => {
    const req = request as RequestWithAccess;
    const access = req[ACCESS];
    if (isExempt?.(req)) next();
    else if (access) run(() => access.guard(checks, needs, sync), access, res, next);
    else next(misconfigured(`${caller} needs app.use(permissions({ engine })) ahead of it`));
  };
}

function run(
  decide: () => Outcome | Promise<Outcome>,
  access: Access,
  res: Response,
  next: NextFunction,
): void {
  const fail = (error: unknown): void => {
    if (error instanceof Refusal && !access.options.failWithError && !res.headersSent) error.send(res);
    else next(asError(error));
  };
  const finish = (outcome: Outcome): void => {
    if (outcome === 'allowed') next();
    else fail(access.refusal(outcome));
  };

  let outcome;
  try {
    outcome = decide();
  } catch (error) {
    fail(error);
    return;
  }
  if (typeof outcome === 'string') finish(outcome);
  else void outcome.then(finish, fail);
}

/** Express reads `next(undefined)` and `next('route')` as "go on". */
function asError(thrown: unknown): Error {
  if (isError(thrown)) return thrown;
  return new KetoneError('resolver_failed', 'A resolver failed with something that is not an Error', {
    cause: thrown,
  });
}
