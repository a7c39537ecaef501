import { setImmediate } from 'node:timers/promises';
import { KetoneError } from '@ketone/engine';
import { DatabaseBusy, OutcomeUnknown, codeOf } from '../database/failures.js';
import type { Planner, Replica } from '../replica.js';
import { isOutage, notAttempted } from '../work-queue.js';
import { plannerOf, type ActorWrite } from './planner.js';
import type { PlanningView } from './planning-view.js';
import { SharedCommit } from './shared-commit.js';

interface WaitingWrite extends ActorWrite {
  readonly resolve: (result: unknown) => void;
  readonly reject: (error: unknown) => void;
}

/** Runs one transaction with this plan, and calls `results` as soon as the engine has its edits. */
export type Commit = (plan: Planner, results: () => unknown[]) => Promise<unknown[]>;

/**
 * Writes that were called one after the other, with no other kind of write between them. They are stored in order.
 * Each commit takes those that are waiting when it has the lock, so no write ever waits for company.
 */
export class WriteBatch {
  /** Whether `run` would still get to a write that is added. */
  isOpen = true;
  readonly #waiting: WaitingWrite[] = [];
  /** How many of the next writes get a commit each, because the one that they shared has failed. */
  #suspects = 0;

  constructor(
    private readonly replica: Replica,
    private readonly view: PlanningView,
  ) {}

  add(write: ActorWrite): Promise<unknown> {
    return new Promise((resolve, reject) => this.#waiting.push({ ...write, resolve, reject }));
  }

  /** Settles every write. It throws only for an outage, which the writes behind this batch must hear of. */
  async run(commit: Commit): Promise<void> {
    for (let next = this.#waiting[0]; next; next = this.#waiting[0]) {
      await this.#commitFrom(next, commit);
      // Callers get the time to add their next write, and on SQLite the event loop gets a turn.
      if (this.#waiting.length > 0) await setImmediate();
    }
    this.isOpen = false;
  }

  abandon(error: unknown): void {
    this.isOpen = false;
    for (const { reject } of this.#waiting.splice(0)) reject(error);
  }

  async #commitFrom(first: WaitingWrite, commit: Commit): Promise<void> {
    let shared: SharedCommit | undefined;
    const plan: Planner = (session) => {
      const isAlone = this.#waiting.length === 1 || this.#suspects > 0;
      shared = isAlone ? undefined : new SharedCommit(this.replica, this.view);
      if (!shared) return plannerOf(this.replica, first)(session);
      shared.take(this.#waiting);
      return Promise.resolve(shared);
    };
    try {
      const results = await commit(plan, () => shared?.results ?? [first.write.result()]);
      this.#remove(results.length).forEach(({ resolve }, i) => resolve(results[i]));
    } catch (error) {
      this.#fail(Math.max(1, shared?.results.length ?? 0), error);
    }
  }

  #fail(count: number, error: unknown): void {
    if (count > 1 && mayComeFromOneWrite(error)) {
      this.#suspects = count;
      return;
    }
    for (const { reject } of this.#remove(count)) reject(error);
    if (!isOutage(error)) return;
    this.abandon(notAttempted(error));
    throw error;
  }

  #remove(count: number): WaitingWrite[] {
    this.#suspects = Math.max(0, this.#suspects - count);
    return this.#waiting.splice(0, count);
  }
}

/** Nothing was stored, and the cause may be one write's document, such as one that the server finds too large. */
function mayComeFromOneWrite(error: unknown): boolean {
  if (!(error instanceof KetoneError) || error instanceof OutcomeUnknown || error instanceof DatabaseBusy)
    return false;
  // A server that is silent gives no code. To ask it again would double the wait.
  return error.code !== 'unavailable' || codeOf(error.cause) !== undefined;
}
