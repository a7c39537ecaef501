import { KetoneError, type AccessRequest, type RowFilter } from '@ketone/engine';
import type { DescribedCaller } from '@ketone/engine/internal/caller';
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
import { syncNeedsStore, type Settings } from './settings.js';
import { RequestSync } from './sync.js';
import type { CheckOptions, Permission, RowFilterOptions, SyncMode } from './types.js';

export { ACCESS } from '@ketone/engine/internal/caller';

export type Outcome = 'allowed' | 'forbidden' | 'unauthenticated';

type Listener = Settings['onDecision'];

/** Turns one Express request into questions for the engine. */
export class Access {
  /** Set once a guard or `loadAccess` has run for somebody who is signed in. */
  #isLoaded = false;
  #awaited: Awaited | undefined;
  #sync: RequestSync | undefined;
  #lastChecks: readonly Check[] | undefined;

  constructor(
    private readonly req: Request,
    readonly options: Settings,
  ) {}

  guard(
    checks: readonly Check[],
    needs: 'any' | 'all',
    sync = this.options.sync,
  ): Outcome | Promise<Outcome> {
    this.#lastChecks = checks;
    return this.#withCaller(sync, (caller) => {
      if (!caller) return 'unauthenticated';
      const decide = this.#decider(checks, needs, caller);
      const { onDecision } = this.options;
      if (sync !== 'on-deny' || this.#requestSync().attempted) return decide(onDecision);
      // The listener hears only the answer that counts.
      return waitIfNeeded(decide(undefined), (outcome) => {
        if (outcome === 'allowed') return onDecision ? decide(onDecision) : outcome;
        return waitIfNeeded(this.#requestSync().attempt(), () => decide(onDecision));
      });
    });
  }

  async load(): Promise<void> {
    const { sync } = this.options;
    await this.#withCaller(sync, (caller) =>
      caller && sync === 'on-deny' ? this.#requestSync().attempt() : undefined,
    );
  }

  checkNow(permission: Permission, options: CheckOptions = {}): Outcome {
    checkOptions(options, 'A check', CHECK_OPTIONS);
    const check = readCheck(permission, options);
    const caller = this.#callerNow();
    if (!caller) return 'unauthenticated';
    const request = this.#resolveRequest(check, caller, neverWait) as AccessRequest;
    return this.#decide(check, request, this.options.onDecision);
  }

  rowFilter(permission: Permission, options: RowFilterOptions = {}): RowFilter {
    checkOptions(options, 'req.rowFilter()', [...CHECK_OPTIONS, 'unknown']);
    const check = readCheck(permission, options);
    if (typeof check.resource === 'function')
      throw misconfigured('The resource of a row filter must be a template');
    const caller = this.#callerNow();
    if (!caller) throw this.refusal('unauthenticated');
    const request = this.#request(check, caller, templateText(check.resource), neverWait) as AccessRequest;
    const { engine, model } = this.options;
    if (MODELS[check.model ?? model].hasBadId?.(caller.subject)) throw this.refusal('forbidden');
    const filter = engine[check.model ?? model].filter({ ...request, unknown: options.unknown });
    const isUnnamed = typeof permission === 'string' && options.resource === undefined;
    if (isUnnamed && planOf(filter).needsPlaceholder) throw planOf(filter).missingPlaceholder();
    return filter;
  }

  /** For the admin API, whose console warns before a change takes access from whoever makes it. */
  describeCaller(): DescribedCaller | Promise<DescribedCaller> {
    const models = [this.options.model, ...(this.#lastChecks ?? []).flatMap(({ model }) => model ?? [])];
    return awaitCaller(this.req, this.options, (caller) => ({
      subject: caller?.subject,
      roles: caller?.roles ?? [],
      models,
    }));
  }

  refusal(outcome: Exclude<Outcome, 'allowed'>): Refusal {
    return outcome === 'forbidden' ? forbidden() : unauthenticated(this.options.challenge);
  }

  /** Runs the resolvers and, under `always`, syncs. A request without a sign-in never causes a database query. */
  #withCaller<Result>(
    sync: SyncMode | undefined,
    then: (caller: Caller | undefined) => Result | Promise<Result>,
  ): Result | Promise<Result> {
    return awaitCaller(this.req, this.options, (caller, awaited) => {
      this.#awaited = awaited;
      if (!caller) return then(undefined);
      return waitIfNeeded(sync === 'always' ? this.#requestSync().require() : undefined, () => {
        this.#isLoaded = true;
        return then(caller);
      });
    });
  }

  #callerNow(): Caller | undefined {
    const caller = callerNow(this.req, this.options, this.#awaited);
    if (!caller || this.#isLoaded || this.options.sync !== 'always') return caller;
    throw misconfigured(
      "With sync: 'always', a guard or await req.loadAccess() must come before req.can, req.authorize and req.rowFilter",
    );
  }

  #requestSync(): RequestSync {
    if (!this.options.store) throw syncNeedsStore();
    return (this.#sync ??= new RequestSync(this.options.store));
  }

  /** Decides the checks in order, until the answer is known. A second call runs no resolver again. */
  #decider(
    checks: readonly Check[],
    needs: 'any' | 'all',
    caller: Caller,
  ): (listener: Listener) => Outcome | Promise<Outcome> {
    const requests: (AccessRequest | Promise<AccessRequest>)[] = [];
    const from = (i: number, listener: Listener): Outcome | Promise<Outcome> => {
      const check = checks[i];
      if (!check) return needs === 'all' ? 'allowed' : 'forbidden';
      return waitIfNeeded((requests[i] ??= this.#resolveRequest(check, caller, waitIfNeeded)), (request) => {
        const outcome = this.#decide(check, request, listener);
        return (outcome === 'allowed') === (needs === 'any') ? outcome : from(i + 1, listener);
      });
    };
    return (listener) => from(0, listener);
  }

  #resolveRequest(check: Check, caller: Caller, wait: Wait): AccessRequest | Promise<AccessRequest> {
    const { req } = this;
    const resource =
      typeof check.resource === 'function' ? check.resource(req) : fillTemplate(check.resource, req);
    return wait(resource, (value) => this.#request(check, caller, toResource(value), wait));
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

  #decide(check: Check, request: AccessRequest, listener: Listener): Outcome {
    const { engine, model } = this.options;
    const { hasBadId } = MODELS[check.model ?? model];
    // Somebody who signs up as `*`, or as `7#member`, must not be taken for a whole group.
    if (hasBadId?.(request.subject)) return 'forbidden';
    if (hasBadId?.(request.resource))
      throw new Refusal(400, 'invalid_input', 'The resource must name one object');
    try {
      return decideAndTell(engine, check.model ?? model, request, listener, this.req)
        ? 'allowed'
        : 'forbidden';
    } catch (error) {
      const tooLong = error instanceof KetoneError && error.code === 'limit_exceeded';
      throw tooLong ? new Refusal(400, error.code, error.message) : error;
    }
  }
}
