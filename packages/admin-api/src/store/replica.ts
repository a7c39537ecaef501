import type { EventEmitter } from 'node:events';
import { KetoneError, type ModelName } from '@ketone/engine';
import { EngineState, type StateOptions, type Documents, type Edit } from '@ketone/engine/internal/state';
import { inBackground, inSlices } from '../slices.js';
import type { Database, Transact } from './database/database.js';
import { DatabaseBusy, DatabaseRefusal } from './database/failures.js';
import type { Session } from './database/session.js';
import { BULK, PROMPT, START_UP, type Timeouts } from './database/timeouts.js';
import { announce, announceChanges, reportUnreadable } from './events.js';
import { isSameHead, pollHead, readHead, type Head, type ServerHead } from './head.js';
import { pruneChanges, type Retention } from './history.js';
import { IncompleteTables, loadCopy, loadSteps, type Copy, type Steps } from './load.js';
import { saveEdits, type SaveOptions } from './save.js';
import { stageEdits } from './stage.js';
import { Staleness } from './staleness.js';
import { Unreadable } from './unreadable.js';

/** A load that took longer than this, and found the tables incomplete, is not repeated for as long again. */
const SLOW_LOAD_MS = 1000;
/** A read-only server that is behind this instance gets this long to catch up. After that it is taken as restored. */
const REPLICA_LAG_MS = 10_000;

export interface ReplicaOptions {
  readonly engine: StateOptions;
  readonly maxStaleMs: number | undefined;
  readonly retention: Retention;
}

/** Verified edits, who makes each, and how they came about. */
export interface Plan extends Pick<SaveOptions, 'actorOf' | 'origin' | 'transactionStarts'> {
  readonly edits: readonly Edit[];
}

/** Called once the lock is held and the copy is current. */
export type Planner = (session: Session) => Promise<Plan>;

/** This instance's copy of the database. Its async methods must run one at a time. */
export class Replica implements Copy {
  readonly state: EngineState;
  unreadable = new Unreadable();
  /** Whether one of the store's own transactions is open. */
  isWriting = false;
  #head: Head = { revision: Infinity, token: '', rowCount: 0 };
  readonly #staleness: Staleness;
  /** Set while the database has a schema that is newer than this code. */
  #newerSchema: KetoneError | undefined;
  #incomplete: { error: KetoneError; retryAt: number } | undefined;
  /** Since when a read-only server has been behind the copy. */
  #behindSince: number | undefined;
  #wasConfirmedByPrimary = false;
  #reportedModels: ReadonlySet<string> = new Set();

  constructor(
    private readonly database: Database,
    private readonly events: EventEmitter,
    private readonly options: ReplicaOptions,
  ) {
    this.#staleness = new Staleness(options.maxStaleMs);
    this.state = new EngineState({
      ...options.engine,
      durable: true,
      unavailableReason: (model) => this.#unavailableReason(model),
    });
  }

  get head(): Head {
    return this.#head;
  }

  get revision(): number {
    return this.#head.revision;
  }

  get ageMs(): number {
    return this.#staleness.ageMs;
  }

  async load(): Promise<void> {
    await this.#readSnapshot(START_UP);
    // A large load takes a while, and must not count as a time without contact.
    await this.sync();
  }

  /** Costs one small query when nothing has changed. */
  async sync(): Promise<void> {
    const asked = performance.now();
    let head = await this.database.use(pollHead);
    if (head.isReadOnly && (await this.database.own.searchForPrimary()))
      head = await this.database.use(pollHead);
    if (isSameHead(head, this.#head)) this.#confirm(head, asked);
    else await this.#readSnapshot(PROMPT);
  }

  /** Runs `work` on a snapshot of the database that the copy equals. */
  read<T>(work: (session: Session) => Promise<T>, timeouts: Timeouts): Promise<T> {
    const read = async (session: Session): Promise<T> => {
      const asked = performance.now();
      await this.#catchUp(session, await readHead(session), asked);
      return work(session);
    };
    return this.database.transaction('read', read, { ...timeouts, idleSeconds: BULK.idleSeconds });
  }

  /** One transaction: lock the revision, catch up, plan, write, log. The engine follows after the commit. */
  async write(
    transact: Transact,
    lock: (session: Session) => Promise<ServerHead>,
    plan: Planner,
  ): Promise<void> {
    this.isWriting = true;
    let isCommitted = false;
    const noteProgress = (): void => (isCommitted ? this.#staleness.noteProgress() : undefined);
    const saved = await transact(async (session) => {
      const before = this.#head;
      const from = await lock(session);
      // A poll has seen a later write, so the lock keeps nobody out. That happens in a cluster.
      if (this.#head !== before && this.revision > from.revision) throw new DatabaseBusy();
      await this.#catchUp(session, from, performance.now());
      // MySQL's read_only does not stop an administrator, whose write would never reach the primary.
      if (from.isReadOnly) throw new DatabaseRefusal('unavailable', 'The database is read-only');
      // Nobody else can write while the lock is held, so each answer shows that the copy is still current.
      session.onAnswer = () => this.#confirm(from, performance.now());
      const planned = await plan(session);
      if (!isSameHead(from, this.#head)) throw new DatabaseBusy();
      if (planned.edits.length === 0) return undefined;
      // The engine gets ready while the database writes.
      const staged = inBackground(inSlices(stageEdits(this.state, planned.edits), noteProgress));
      return { staged, ...(await this.save(session, this.state, planned, { start: from, from })) };
    }).finally(() => (this.isWriting = false));
    isCommitted = true;
    if (saved) await this.#advance(saved.steps, saved.head, saved.staged);
  }

  /** Writes and logs edits to the documents `before`, in a transaction that has the lock. The copy stays as it is. */
  async save(
    session: Session,
    before: Documents,
    { edits, actorOf, origin, transactionStarts }: Plan,
    { start, from }: Pick<SaveOptions, 'start' | 'from'>,
  ): Promise<{ head: Head; steps: Steps }> {
    for (const { model } of edits) this.requireReadable(model);
    const options = { start, from, actorOf, origin, transactionStarts };
    const { head, changes } = await saveEdits(session, before, edits, options);
    await pruneChanges(session, this.options.retention, start.revision, head.revision);
    return { head, steps: { edits, changes } };
  }

  /** Call it in the pauses of a long plan, and only under the lock: without that, others may have revoked meanwhile. */
  readonly notePlanning = (): void => this.#staleness.noteProgress();

  /** A write cannot be verified against a model of which a document is missing. */
  requireReadable(model: ModelName): void {
    const error = this.unreadable.errorOf(model);
    if (error) throw error;
  }

  #readSnapshot(timeouts: Timeouts): Promise<void> {
    return this.read(() => Promise.resolve(), timeouts);
  }

  async #catchUp(session: Session, head: ServerHead, asked: number): Promise<void> {
    if (!isSameHead(head, this.#head)) {
      const steps = await loadSteps(session, this, this.#head, head, this.#staleness.noteProgress);
      if (steps) await this.#advance(steps, head);
      else await this.#reload(session, head);
      this.#reportedModels = reportUnreadable(this.events, this.unreadable, this.#reportedModels);
    }
    this.#confirm(head, asked);
  }

  async #reload(session: Session, head: ServerHead): Promise<void> {
    const started = performance.now();
    this.#refuseOlderState(head, started);
    if (this.#incomplete && started < this.#incomplete.retryAt) throw this.#incomplete.error;
    try {
      const { state, unreadable } = await loadCopy(session, this.state, head);
      // At start-up nothing answers checks yet, so they begin while the rest is compiled.
      const settling = inBackground(inSlices(state.settleAll()));
      if (this.#staleness.currentAt > -Infinity) await settling;
      this.state.adopt(state);
      this.unreadable = unreadable;
      this.#head = head;
      this.#newerSchema = undefined;
    } catch (error) {
      const tookMs = performance.now() - started;
      if (error instanceof IncompleteTables && tookMs > SLOW_LOAD_MS) {
        this.#incomplete = { error, retryAt: performance.now() + tookMs };
      }
      if (error instanceof KetoneError && error.code === 'schema_mismatch') this.#newerSchema = error;
      throw error;
    }
    announce(this.events, 'reload');
  }

  /** To reload from a former primary, or from a replica that lags, would bring back what has been revoked. */
  #refuseOlderState(head: ServerHead, now: number): void {
    this.#requirePrimary(head);
    const isLoaded = this.#staleness.currentAt > -Infinity;
    if (!head.isReadOnly || !isLoaded || head.revision >= this.revision) return;
    this.#behindSince ??= now;
    // Only a store that was following replicas can take one that stays behind as restored.
    if (!this.#wasConfirmedByPrimary && now - this.#behindSince > REPLICA_LAG_MS) return;
    throw new DatabaseRefusal(
      'unavailable',
      'The read-only server is behind what this instance has already read',
    );
  }

  #requirePrimary({ isReadOnly }: ServerHead): void {
    if (!isReadOnly || !this.database.own.needsPrimary) return;
    throw new DatabaseRefusal(
      'unavailable',
      'The database has become read-only, so it may no longer be the primary',
    );
  }

  async #advance({ edits, changes }: Steps, head: Head, staged?: Promise<() => void>): Promise<void> {
    const makeVisible = await (staged ??
      inSlices(stageEdits(this.state, edits), this.#staleness.noteProgress));
    makeVisible();
    this.#head = head;
    if (this.events.listenerCount('change') === 0) return;
    await inSlices(announceChanges(this.events, changes), this.#staleness.noteProgress);
  }

  /** Records that the copy was current at `time`, given that it equals `head`. */
  #confirm(head: ServerHead, time: number): void {
    this.#requirePrimary(head);
    this.#wasConfirmedByPrimary = !head.isReadOnly;
    if (!head.isReadOnly) this.database.own.notePrimary();
    this.#staleness.currentAt = time;
    this.#newerSchema = this.#behindSince = undefined;
  }

  #unavailableReason(model: ModelName): string | undefined {
    const error = this.#newerSchema ?? this.unreadable.errorOf(model);
    return error ? error.message : this.#staleness.reason;
  }
}
