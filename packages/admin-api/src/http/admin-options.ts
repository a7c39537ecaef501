import type { Decision } from '@ketone/engine';
import { misconfigured } from '@ketone/engine/internal/errors';
import { checkOptions, isObject } from '@ketone/engine/internal/input';
import type { Request, RequestHandler } from 'express';
import type { Store } from '../store/store.js';

export interface AdminRouterOptions {
  store: Store;
  /** Middleware that admits those who may manage access. `false` says that the API is open on purpose. */
  guard: RequestHandler | readonly RequestHandler[] | false;
  /** Admits further callers, such as other services, to the two `/allowed` routes alone. */
  checkGuard?: RequestHandler | readonly RequestHandler[] | undefined;
  /** Who makes a change, for the history. The default is the middleware's default subject. */
  actor?:
    | ((req: Request) => string | number | null | undefined | PromiseLike<string | number | null | undefined>)
    | undefined;
  /** Called for each answer of the `/allowed` routes. */
  onDecision?: ((decision: Decision, req: Request) => unknown) | undefined;
  /** The most bytes in a body. The defaults are 1 MiB, 16 MiB and 256 MiB. */
  bodyLimits?: Partial<Record<'check' | 'document' | 'import', number | undefined>> | undefined;
}

export function checkStore(store: unknown, caller: string): void {
  if (!isObject(store) || typeof store.sync !== 'function')
    throw misconfigured(`${caller} needs a store: await openStore()`);
}

export function checkAdminOptions(options: AdminRouterOptions): void {
  const caller = 'createAdminRouter()';
  checkOptions(options, caller, ['store', 'guard', 'checkGuard', 'actor', 'onDecision', 'bodyLimits']);
  const { store, guard, checkGuard, bodyLimits = {} } = options;
  checkStore(store, caller);
  if (guard !== false && !isMiddleware(guard)) {
    throw misconfigured(
      `${caller} needs a guard: middleware such as requirePermission('policies.manage') or bearerToken(secret); guard: false leaves the API open on purpose`,
    );
  }
  if (checkGuard !== undefined && !isMiddleware(checkGuard))
    throw misconfigured('checkGuard must be Express middleware');
  if (guard === false && checkGuard !== undefined) {
    throw misconfigured(
      'checkGuard admits callers beside guard, so with guard: false it would keep nobody out',
    );
  }
  for (const name of ['actor', 'onDecision'] as const) {
    if (!['function', 'undefined'].includes(typeof options[name]))
      throw misconfigured(`${name} must be a function`);
  }
  checkOptions(bodyLimits, 'bodyLimits', ['check', 'document', 'import']);
  for (const [name, bytes] of Object.entries<number | undefined>(bodyLimits)) {
    if (bytes !== undefined && (!Number.isSafeInteger(bytes) || bytes < 1))
      throw misconfigured(`bodyLimits.${name} must be a number of bytes`);
  }
}

export function isMiddleware(guard: unknown): boolean {
  const handlers: unknown[] = [guard].flat();
  // A function of the request alone, such as `(req) => req.user.isAdmin`, would leave every request hanging.
  return (
    handlers.length > 0 && handlers.every((handler) => typeof handler === 'function' && handler.length !== 1)
  );
}
