import { KetoneError, type AccessRequest, type Context, type RowFilter } from '@ketone/engine';
import { checkOptions, decideAndTell, misconfigured, signedInSubject } from '@ketone/engine/internal';
import type { Template } from '@ketone/engine/internal';
import type { Request } from 'express';
import { CHECK_OPTIONS, readCheck, type Check } from './check.js';
import { Refusal, forbidden, unauthenticated } from './refusal.js';
import { defaultContext, mergeContext, neverWait, resolve, waitIfNeeded, type Wait } from './resolve.js';
import { toResource, toRoles, toSubject } from './resolve.js';
import { fillTemplate } from './resource.js';
import type { CheckOptions, Permission, PermissionsOptions, RowFilterOptions } from './types.js';

/** Where a request carries its `Access`. */
export const ACCESS = Symbol('ketone.access');

export type Outcome = 'allowed' | 'forbidden' | 'unauthenticated';

/** What the app's own resolvers say of a request. */
interface Caller {
  readonly subject: string;
  readonly roles: readonly string[] | undefined;
  readonly context: Context;
}

/** Turns one Express request into questions for the engine. */
export class Access {
  /** What the last guard resolved, and who was signed in then. */
  #guarded: { caller: Caller; signedIn: string | undefined } | undefined;

  constructor(
    private readonly req: Request,
    readonly options: PermissionsOptions,
  ) {}

  /** Each guard resolves anew, since the request may have gained facts that a deny depends on. */
  guard(checks: readonly Check[], needs: 'any' | 'all'): Outcome | Promise<Outcome> {
    return waitIfNeeded(this.#resolveCaller(waitIfNeeded), (caller) => {
      if (!caller) return 'unauthenticated';
      this.#guarded = { caller, signedIn: signedInSubject(this.req) };
      const from = (i: number): Outcome | Promise<Outcome> => {
        const check = checks[i];
        if (!check) return needs === 'all' ? 'allowed' : 'forbidden';
        return waitIfNeeded(this.#decide(check, caller, waitIfNeeded), (outcome) =>
          (outcome === 'allowed') === (needs === 'any') ? outcome : from(i + 1),
        );
      };
      return from(0);
    });
  }

  checkNow(permission: Permission, options: CheckOptions = {}): Outcome {
    checkOptions(options, 'A check', CHECK_OPTIONS);
    const check = readCheck(permission, options);
    const caller = this.#callerNow();
    return caller ? (this.#decide(check, caller, neverWait) as Outcome) : 'unauthenticated';
  }

  rowFilter(permission: Permission, options: RowFilterOptions = {}): RowFilter {
    checkOptions(options, 'req.rowFilter()', [...CHECK_OPTIONS, 'unknown']);
    const check = readCheck(permission, options);
    if (typeof check.resource === 'function')
      throw misconfigured('The resource of a row filter must be a template');
    const caller = this.#callerNow();
    if (!caller) throw this.refusal('unauthenticated');
    const request = this.#request(check, caller, templateText(check.resource), neverWait) as AccessRequest;
    const { engine, model = 'glob' } = this.options;
    return engine[check.model ?? model].filter({ ...request, unknown: options.unknown });
  }

  refusal(outcome: Exclude<Outcome, 'allowed'>): Refusal {
    return outcome === 'forbidden' ? forbidden() : unauthenticated(this.options.challenge);
  }

  #callerNow(): Caller | undefined {
    if (this.#guarded && this.#guarded.signedIn === signedInSubject(this.req)) return this.#guarded.caller;
    return this.#resolveCaller(neverWait) as Caller | undefined;
  }

  /** Roles and context are asked for only when there is a subject, so their resolvers can count on a sign-in. */
  #resolveCaller(wait: Wait): Caller | undefined | Promise<Caller | undefined> {
    const { req, options } = this;
    return wait(resolve(options.subject ?? signedInSubject, req), (value) => {
      const subject = toSubject(value);
      if (subject === undefined) return undefined;
      return wait(resolve(options.roles, req), (roles) =>
        wait(resolve(options.context, req), (context) => ({
          subject,
          roles: toRoles(roles),
          context: mergeContext(defaultContext(req), context),
        })),
      );
    });
  }

  #decide(check: Check, caller: Caller, wait: Wait): Outcome | Promise<Outcome> {
    const { req } = this;
    const resource =
      typeof check.resource === 'function' ? check.resource(req) : fillTemplate(check.resource, req);
    const request = wait(resource, (value) => this.#request(check, caller, toResource(value), wait));
    return wait(request, (ready) => (this.#isAllowed(check, ready) ? 'allowed' : 'forbidden'));
  }

  #request(
    check: Check,
    caller: Caller,
    resource: string,
    wait: Wait,
  ): AccessRequest | Promise<AccessRequest> {
    return wait(resolve(check.context, this.req), (context) => ({
      subject: caller.subject,
      action: check.action,
      resource,
      context: mergeContext(caller.context, context),
      roles: caller.roles,
    }));
  }

  #isAllowed(check: Check, request: AccessRequest): boolean {
    const { engine, model = 'glob', onDecision } = this.options;
    try {
      return decideAndTell(engine, check.model ?? model, request, onDecision, this.req);
    } catch (error) {
      const tooLong = error instanceof KetoneError && error.code === 'limit_exceeded';
      throw tooLong ? new Refusal(400, error.code, error.message) : error;
    }
  }
}

function templateText(template: Template): string {
  return template
    .map((part) => (typeof part === 'string' ? part : `{${part.name}${part.integer ? ':int' : ''}}`))
    .join('');
}
