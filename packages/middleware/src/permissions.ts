import { enforcedModels } from '@ketone/engine/internal/caller';
import { misconfigured } from '@ketone/engine/internal/errors';
import type { Request } from 'express';
import { ACCESS, Access } from './access.js';
import { readSettings } from './settings.js';
import type { Guard, PermissionsOptions, StorePermissionsOptions } from './types.js';

export type RequestWithAccess = Request & { [ACCESS]?: Access };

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
