import { KetoneError } from '@ketone/engine';
import { plannerOf } from './commits/planner.js';
import { PlanningView } from './commits/planning-view.js';
import { mayShareCommit } from './commits/shared-commit.js';
import { WriteBatch, type Commit } from './commits/write-batch.js';
import type { Database } from './database/database.js';
import { isDatabaseAway } from './database/failures.js';
import type { Session } from './database/session.js';
import { PROMPT, type Timeouts } from './database/timeouts.js';
import { lockHead, readTime, type ServerHead } from './head.js';
import type { StoreWrite } from './origin.js';
import type { Plan, Planner, Replica } from './replica.js';
import { runWork, type TransactionWork } from './transactions/run-work.js';
import type { RunningWork } from './transactions/running-work.js';
import { Turn, WorkQueue } from './work-queue.js';
import { retryWrite } from './write-retries.js';

/** Every other write waits for a transaction's work, so it cannot go on for ever. */
const WORK_MS = 10_000;
/** The connection is idle during the work, and while the end state is verified. */
const TRANSACTION: Timeouts = { ...PROMPT, idleSeconds: 20 };

/** Carries out the store's own transactions. None of them keeps a poll waiting while it waits for the lock or for work. */
export class Writer {
  /** Writes wait here for their turn, for a connection and between attempts. */
  readonly #writes = new WorkQueue();
  /** The last job in `#writes`, if that is a batch. */
  #batch: WriteBatch | undefined;
  /** What a write that is given to `writeShared` must read. */
  readonly documents: PlanningView;

  constructor(
    private readonly database: Database,
    private readonly replica: Replica,
    /** The queue of everything that uses the replica or the store's own connection. */
    private readonly queue: WorkQueue,
    private readonly running: RunningWork,
  ) {
    this.documents = new PlanningView(replica.state);
  }

  idle(): Promise<void> {
    return this.#writes.idle();
  }

  /** A write to a collection. It may share a commit with those that are called just before and after it. */
  writeShared(write: StoreWrite<unknown>, actor: string | null): Promise<unknown> {
    if (!mayShareCommit(write)) return this.write(write, actor, PROMPT);
    // `onlyIf` may ask the engine, which has only what is committed. So such a write is the first of its commit.
    const batch = this.#batch?.isOpen && !write.hasPrecondition ? this.#batch : this.#startBatch();
    return batch.add({ write, actor });
  }

  write<Result>(write: StoreWrite<Result>, actor: string | null, timeouts: Timeouts): Promise<Result> {
    return this.writeAlone(plannerOf(this.replica, { write, actor }), () => write.result(), timeouts);
  }

  /**
   * One write in a commit of its own. `plan` may read the history, which then holds every earlier write. The write
   * takes its place in the order at once, and the lock only when it is `ready`.
   */
  writeAlone<Result>(
    plan: Planner,
    result: () => Result,
    timeouts: Timeouts,
    ready?: Promise<unknown>,
  ): Promise<Result> {
    return this.#enqueue(async () => {
      await ready;
      return this.#commit(plan, result, timeouts);
    });
  }

  async transaction<Result>(work: TransactionWork<Result>, actor: string | null): Promise<Result> {
    let hasStarted = false;
    let result: Result;
    const run = async (now: number): Promise<Plan> => {
      hasStarted = true;
      const done = await this.running.run(() =>
        runWork(this.replica, (tx) => inTime(work(tx)), { actor, now }),
      );
      result = done.result;
      return done;
    };
    const plan = async (session: Session, turn: Turn): Promise<Plan> => {
      const now = await readTime(session);
      turn.release();
      const planned = await run(now);
      await turn.take();
      return planned;
    };
    const transact = async (): Promise<Result> => {
      if (this.database.kind !== 'sqlite' || this.database.file)
        return this.#waitForLock(plan, () => result, TRANSACTION);
      // A database in memory has no other writer, so this queue is lock enough.
      const planned = await run(Date.now());
      return this.#tryAtOnce(
        () => Promise.resolve(planned),
        () => result,
        TRANSACTION,
      );
    };
    // A failure after the work has started is not retried, and says nothing about the writes that wait.
    const attempt = async (): Promise<{ value: Result } | { error: unknown }> => {
      try {
        return { value: await transact() };
      } catch (error) {
        if (hasStarted) return { error };
        throw error;
      }
    };
    const outcome = await this.#enqueue(() => retryWrite(attempt, TRANSACTION.busyMs));
    if ('error' in outcome) throw outcome.error;
    return outcome.value;
  }

  #enqueue<Result>(job: () => Promise<Result>): Promise<Result> {
    // A later write that joined the batch would overtake this job.
    this.#batch = undefined;
    return this.#writes.run(job);
  }

  #startBatch(): WriteBatch {
    const batch = new WriteBatch(this.replica, this.documents);
    const commit: Commit = (plan, results) => this.#commit(plan, results, PROMPT);
    this.#enqueue(() => batch.run(commit)).catch((error: unknown) => batch.abandon(error));
    return (this.#batch = batch);
  }

  #commit<Result>(plan: Planner, result: () => Result, timeouts: Timeouts): Promise<Result> {
    let attempts = 0;
    // SQLite cannot wait for a lock.
    const attempt = (): Promise<Result> =>
      attempts++ === 0 || this.database.kind === 'sqlite'
        ? this.#tryAtOnce(plan, result, timeouts)
        : this.#waitForLock(plan, result, timeouts);
    return retryWrite(attempt, timeouts.busyMs);
  }

  /** May use the connection that polls use, so it gives up at once if another write has the lock. */
  #tryAtOnce<Result>(plan: Planner, result: () => Result, timeouts: Timeouts): Promise<Result> {
    return this.database.withWriteConnection({ ...timeouts, shared: true }, (transact) =>
      this.queue.run(async () => {
        await this.replica.write(transact, (session) => lockHead(session, { waits: false }), plan);
        return result();
      }, isDatabaseAway),
    );
  }

  /** Uses another connection, and enters the queue only when it has the lock. */
  #waitForLock<Result>(
    plan: (session: Session, turn: Turn) => Promise<Plan>,
    result: () => Result,
    timeouts: Timeouts,
  ): Promise<Result> {
    const turn = new Turn(this.queue);
    const lock = async (session: Session): Promise<ServerHead> => {
      const head = await lockHead(session);
      await turn.take();
      return head;
    };
    return this.database.withWriteConnection({ ...timeouts, shared: false }, async (transact) => {
      try {
        await this.replica.write(transact, lock, (session) => plan(session, turn));
        return result();
      } finally {
        turn.release();
      }
    });
  }
}

function inTime<T>(work: T | PromiseLike<T>): Promise<T> {
  const message = `The work of store.transaction() took more than ${WORK_MS / 1000} s; nothing was changed`;
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new KetoneError('unavailable', message)), WORK_MS);
    Promise.resolve(work)
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}
