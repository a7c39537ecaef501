import { KetoneError, type AccessRequest, type RowFilter } from '@ketone/engine';
import { misconfigured } from '@ketone/engine/internal/errors';
import { planOf } from '@ketone/engine/internal/filters';
import { checkOptions } from '@ketone/engine/internal/input';
import {
  PERMISSION_RESOURCE,
  decideAndTell,
  templateText,
  type NamedRequest,
} from '@ketone/engine/internal/requests';
import { MODELS } from '@ketone/engine/internal/models';
import type { Request } from 'express';
import { awaitCaller, callerNow, type Awaited, type Caller } from './caller.js';
import { CHECK_OPTIONS, readCheck, type Check } from './check.js';
import { Refusal, forbidden, unauthenticated } from './refusal.js';
import { mergeContext, neverWait, resolve, toResource, waitIfNeeded, type Wait } from './resolve.js';
import { fillTemplate } from './resource.js';
import type { CheckOptions, Permission, PermissionsOptions, RowFilterOptions } from './types.js';

/** Where a request carries its `Access`. */
export const ACCESS = Symbol('ketone.access');

export type Outcome = 'allowed' | 'forbidden' | 'unauthenticated';

/** Turns one Express request into questions for the engine. */
export class Access {
  #awaited: Awaited | undefined;

  constructor(
    private readonly req: Request,
    readonly options: PermissionsOptions,
  ) {}

  guard(checks: readonly Check[], needs: 'any' | 'all'): Outcome | Promise<Outcome> {
    return awaitCaller<Outcome>(this.req, this.options, (caller, awaited) => {
      this.#awaited = awaited;
      if (!caller) return 'unauthenticated';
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
    const caller = callerNow(this.req, this.options, this.#awaited);
    return caller ? (this.#decide(check, caller, neverWait) as Outcome) : 'unauthenticated';
  }

  rowFilter(permission: Permission, options: RowFilterOptions = {}): RowFilter {
    checkOptions(options, 'req.rowFilter()', [...CHECK_OPTIONS, 'unknown']);
    const check = readCheck(permission, options);
    if (typeof check.resource === 'function')
      throw misconfigured('The resource of a row filter must be a template');
    const caller = callerNow(this.req, this.options, this.#awaited);
    if (!caller) throw this.refusal('unauthenticated');
    const request = this.#request(check, caller, templateText(check.resource), neverWait) as AccessRequest;
    const { engine, model = 'glob' } = this.options;
    if (MODELS[check.model ?? model].hasBadId?.(caller.subject)) throw this.refusal('forbidden');
    const filter = engine[check.model ?? model].filter({ ...request, unknown: options.unknown });
    const isUnnamed = typeof permission === 'string' && options.resource === undefined;
    if (isUnnamed && planOf(filter).needsPlaceholder) throw planOf(filter).missingPlaceholder();
    return filter;
  }

  refusal(outcome: Exclude<Outcome, 'allowed'>): Refusal {
    return outcome === 'forbidden' ? forbidden() : unauthenticated(this.options.challenge);
  }

  #decide(check: Check, caller: Caller, wait: Wait): Outcome | Promise<Outcome> {
    const { req } = this;
    const resource =
      typeof check.resource === 'function' ? check.resource(req) : fillTemplate(check.resource, req);
    const request = wait(resource, (value) => this.#request(check, caller, toResource(value), wait));
    return wait(request, (ready) => (this.#isAllowed(check, ready) ? 'allowed' : 'forbidden'));
  }

  #request(check: Check, caller: Caller, resource: string, wait: Wait): NamedRequest | Promise<NamedRequest> {
    return wait(resolve(check.context, this.req), (context) => ({
      subject: caller.subject,
      action: check.action,
      resource,
      context: mergeContext(caller.context, context),
      roles: caller.roles,
      [PERMISSION_RESOURCE]: check.named,
    }));
  }

  #isAllowed(check: Check, request: AccessRequest): boolean {
    const { engine, model = 'glob', onDecision } = this.options;
    const { hasBadId } = MODELS[check.model ?? model];
    // Somebody who signs up as `*`, or as `7#member`, must not be taken for a whole group.
    if (hasBadId?.(request.subject)) return false;
    if (hasBadId?.(request.resource))
      throw new Refusal(400, 'invalid_input', 'The resource must name one object');
    try {
      return decideAndTell(engine, check.model ?? model, request, onDecision, this.req);
    } catch (error) {
      const tooLong = error instanceof KetoneError && error.code === 'limit_exceeded';
      throw tooLong ? new Refusal(400, error.code, error.message) : error;
    }
  }
}
