import { enforcedModels } from '@ketone/engine/internal/caller';
import type { Request } from 'express';
import { ACCESS, Access } from './access.js';
import { readSettings } from './settings.js';
import type { Guard, PermissionsOptions, StorePermissionsOptions } from './types.js';

export type RequestWithAccess = Request & { [ACCESS]?: Access | undefined };

const ADDING_IS_SLOW = parseInt(process.versions.node, 10) < 24;

/**
 * Connects requests to an engine, for `requirePermission`, `req.can`, `req.authorize` and `req.rowFilter`.
 *
 * @example
 * app.use(permissions({ store, subject: (req) => req.user && `users:${req.user.id}` }));
 */
export function permissions(options: PermissionsOptions | StorePermissionsOptions): Guard {
  const settings = readSettings(options);
  enforcedModels(settings.engine).add(settings.model);
  return (request, _res, next) => {
    const req = request as RequestWithAccess;
    const access = new Access(req, settings);
    if (ADDING_IS_SLOW) makeDictionary(req);
    req[ACCESS] = access;
    req.can = (permission, check) => access.checkNow(permission, check) === 'allowed';
    req.authorize = (permission, check) => {
      const outcome = access.checkNow(permission, check);
      if (outcome !== 'allowed') throw access.refusal(outcome);
    };
    req.allowedActions = <Action extends string>(...given: Parameters<Access['allowedActions']>) =>
      access.allowedActions(...given) as Action[];
    req.rowFilter = (permission, filter) => access.rowFilter(permission, filter);
    req.loadAccess = () => access.load();
    next();
  };
}

/**
 * Express replaces each request's prototype. Before Node 24, V8 then builds a new hidden class for every property that is
 * added to the request. Deleting a property turns the request into a dictionary, where adding is cheap. Without this, a
 * small guarded route serves about a fifth fewer requests. `test/dictionary.test.ts` fails if V8 changes.
 */
function makeDictionary(req: RequestWithAccess): void {
  req[ACCESS] = undefined;
  Reflect.deleteProperty(req, ACCESS);
}
