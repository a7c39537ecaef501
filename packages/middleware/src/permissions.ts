import { misconfigured } from '@ketone/engine/internal/errors';
import { checkOptions, isObject } from '@ketone/engine/internal/input';
import type { Request } from 'express';
import { ACCESS, Access } from './access.js';
import { checkContextOption, readModel } from './check.js';
import type { Guard, PermissionsOptions } from './types.js';

export type RequestWithAccess = Request & { [ACCESS]?: Access };

const OPTIONS = [
  'engine',
  'model',
  'subject',
  'roles',
  'context',
  'onDecision',
  'challenge',
  'failWithError',
];

/**
 * Connects requests to an engine, for `requirePermission`, `req.can`, `req.authorize` and `req.rowFilter`.
 *
 * @example
 * app.use(permissions({ engine: store.engine, subject: (req) => req.user && `users:${req.user.id}` }));
 */
export function permissions(options: PermissionsOptions): Guard {
  checkPermissionsOptions(options);
  const settings = { ...options };
  return (request, _res, next) => {
    const req = request as RequestWithAccess;
    const access = new Access(req, settings);
    req[ACCESS] = access;
    req.can = (permission, check) => access.checkNow(permission, check) === 'allowed';
    req.authorize = (permission, check) => {
      const outcome = access.checkNow(permission, check);
      if (outcome !== 'allowed') throw access.refusal(outcome);
    };
    req.rowFilter = (permission, filter) => access.rowFilter(permission, filter);
    next();
  };
}

function checkPermissionsOptions(options: PermissionsOptions): void {
  checkOptions(options, 'permissions()', OPTIONS);
  const engine: unknown = options.engine;
  const model = isObject(engine) ? engine[readModel(options.model) ?? 'glob'] : undefined;
  if (!isObject(model) || typeof model.isAllowed !== 'function') {
    throw misconfigured('permissions() needs an engine: store.engine or new Engine()');
  }
  for (const name of ['subject', 'roles', 'onDecision'] as const) {
    if (!['function', 'undefined'].includes(typeof options[name]))
      throw misconfigured(`${name} must be a function`);
  }
  checkContextOption(options.context);
  const { challenge } = options;
  if (challenge !== undefined && (typeof challenge !== 'string' || !/^[ -~]+$/.test(challenge))) {
    throw misconfigured('challenge must be the value of a WWW-Authenticate header, such as Bearer');
  }
}
