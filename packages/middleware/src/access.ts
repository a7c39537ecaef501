import { KetoneError, type RowFilter } from '@ketone/engine';
import type { AskedQuestion, DescribedCaller } from '@ketone/engine/internal/caller';
import { misconfigured } from '@ketone/engine/internal/errors';
import { checkOptions, readList, readString } from '@ketone/engine/internal/input';
import { MODELS } from '@ketone/engine/internal/models';
import { decideAndTell } from '@ketone/engine/internal/requests';
import type { Request } from 'express';
import { awaitCaller, callerNow, type Awaited, type Caller } from './caller.js';
import { CHECK_OPTIONS, readActionCheck, readCheck, type Check } from './check.js';
import { questionFor, type Asker, type Question } from './question.js';
import { Refusal, forbidden, notFound, unauthenticated } from './refusal.js';
import { neverWait, waitIfNeeded, type Wait } from './resolve.js';
import { readFilterCheck, rowFilterFor } from './row-filter.js';
import { syncNeedsStore, type Settings } from './settings.js';
import { RequestSync } from './sync.js';
import type { CheckOptions, Permission, RowFilterOptions, SyncMode } from './types.js';

export { ACCESS } from '@ketone/engine/internal/caller';

/** `hidden` is a denial that is answered as a missing row is. */
export type Outcome = 'allowed' | 'forbidden' | 'hidden' | 'unauthenticated';

type Listener = Settings['onDecision'];

/** Turns one Express request into questions for the engine. */
export class Access {
  /** Set by the sharing router, which acts only on the resource that its guard asked about. */
  asked: AskedQuestion[] | undefined;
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
    return caller ? this.#decideNow(check, caller) : 'unauthenticated';
  }

  allowedActions(resource: CheckOptions['resource'], actions: unknown, options: CheckOptions = {}): string[] {
    checkOptions(options, 'req.allowedActions()', ['context', 'model']);
    const checks = readList(actions, 'actions', (value, field) => {
      const action = readString(value, field);
      return { action, check: readActionCheck(action, { ...options, resource }) };
    });
    const caller = this.#callerNow();
    const allowed = caller ? checks.filter(({ check }) => this.#decideNow(check, caller) === 'allowed') : [];
    return allowed.map(({ action }) => action);
  }

  rowFilter(permission: Permission, options: RowFilterOptions = {}): RowFilter {
    const check = readFilterCheck(permission, options);
    const caller = this.#callerNow();
    if (!caller) throw this.refusal('unauthenticated');
    return rowFilterFor(check, this.#asker(caller, neverWait), this.options.engine);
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
    if (outcome === 'unauthenticated') return unauthenticated(this.options.challenge);
    return outcome === 'hidden' ? notFound() : forbidden();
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
    const asker = this.#asker(caller, waitIfNeeded);
    const questions: (Question | Promise<Question>)[] = [];
    const from = (i: number, listener: Listener, denial: Outcome): Outcome | Promise<Outcome> => {
      const check = checks[i];
      if (!check) return needs === 'all' ? 'allowed' : denial;
      return waitIfNeeded((questions[i] ??= questionFor(check, asker)), (question) => {
        const outcome = this.#decide(question, listener);
        if ((outcome === 'allowed') === (needs === 'any')) return outcome;
        return from(i + 1, listener, outcome === 'hidden' ? outcome : denial);
      });
    };
    return (listener) => from(0, listener, 'forbidden');
  }

  #asker(caller: Caller, wait: Wait): Asker {
    return { req: this.req, caller, model: this.options.model, wait };
  }

  #decideNow(check: Check, caller: Caller): Outcome {
    return this.#decide(
      questionFor(check, this.#asker(caller, neverWait)) as Question,
      this.options.onDecision,
    );
  }

  #decide(question: Question, listener: Listener): Outcome {
    this.asked?.push(question);
    const { model, request, hideDenied } = question;
    const denial = hideDenied ? 'hidden' : 'forbidden';
    const { hasBadId } = MODELS[model];
    // Somebody who signs up as `*`, or as `7#member`, must not be taken for a whole group.
    if (!request || hasBadId?.(request.subject)) return denial;
    if (hasBadId?.(request.resource))
      throw new Refusal(400, 'invalid_input', 'The resource must name one object');
    try {
      return decideAndTell(this.options.engine, model, request, listener, this.req) ? 'allowed' : denial;
    } catch (error) {
      const tooLong = error instanceof KetoneError && error.code === 'limit_exceeded';
      throw tooLong ? new Refusal(400, error.code, error.message) : error;
    }
  }
}
