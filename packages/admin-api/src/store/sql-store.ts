import { EventEmitter } from 'node:events';
import { KetoneError } from '@ketone/engine';
import { misconfigured, warn } from '@ketone/engine/internal/errors';
import { checkOptions } from '@ketone/engine/internal/input';
import { modelsOf } from '@ketone/engine/internal/state';
import { readHost } from '../orm/hosts.js';
import { inSlices } from '../slices.js';
import { callAsync, storeModels } from './collections.js';
import type { Database } from './database/database.js';
import { DatabaseBusy, databaseFailure, isDatabaseAway } from './database/failures.js';
import { BULK, PROMPT } from './database/timeouts.js';
import { announce } from './events.js';
import { readHistory, type HistoryEntry, type HistoryQuery } from './history-entries.js';
import { readChanges } from './history-query.js';
import type { Change, ChangeQuery } from './history.js';
import type { StoreWrite } from './origin.js';
import { prepareRemoval, type RemoveSubjectOptions, type RemoveSubjectReport } from './remove-subject.js';
import { Replica, type ReplicaOptions } from './replica.js';
import {
  readRevert,
  type RestoreOptions,
  type Revert,
  type RevertReport,
  type UndoOptions,
} from './revert/options.js';
import { previewRevert, writeRevert } from './revert/run.js';
import type { ImportOptions, ImportReport, Store, StoreStatus, TransactionOptions } from './store.js';
import { HostWriter } from './transactions/host-writer.js';
import type { TransactionWork } from './transactions/run-work.js';
import { RunningWork } from './transactions/running-work.js';
import { gatherContents, toExport } from './transfer/export.js';
import type { ExportDocument, ImportDocument } from './transfer/format.js';
import { prepareImport } from './transfer/import-write.js';
import { WorkQueue } from './work-queue.js';
import { readActor } from './write-options.js';
import { Writer } from './writer.js';

export interface SqlStoreOptions extends ReplicaOptions {
  readonly pollIntervalMs: number;
  /** Whether to hear of other instances' commits at once, where the database can tell of them. */
  readonly listens: boolean;
}

export class SqlStore extends EventEmitter {
  readonly engine: Store['engine'];
  readonly #database: Database;
  readonly #replica: Replica;
  /** Everything that uses the replica or the store's own connection. */
  readonly #queue = new WorkQueue();
  readonly #running = new RunningWork();
  readonly #writer: Writer;
  readonly #hostWriter: HostWriter;
  readonly #pollIntervalMs: number;
  #timer: NodeJS.Timeout | undefined;
  #waitingSync: Promise<void> | undefined;
  #syncError: KetoneError | undefined;
  #closing: Promise<void> | undefined;

  private constructor(database: Database, options: SqlStoreOptions) {
    super();
    this.#database = database;
    this.#pollIntervalMs = options.pollIntervalMs;
    this.#replica = new Replica(database, this, options);
    this.#writer = new Writer(database, this.#replica, this.#queue, this.#running);
    this.#hostWriter = new HostWriter({
      database,
      replica: this.#replica,
      queue: this.#queue,
      running: this.#running,
      sync: () => this.sync(),
    });
    this.engine = modelsOf(this.#replica.state, refuseWrite) as Store['engine'];
  }

  static async start(database: Database, options: SqlStoreOptions): Promise<Store> {
    const store = new SqlStore(database, options);
    await store.#replica.load();
    if (options.listens) await database.listener?.start((revision) => store.#syncTo(revision));
    store.#pollLater();
    const models = storeModels(
      store.#writer.documents,
      (write, actor) => store.#writeShared(write, actor),
      callAsync,
    );
    return Object.assign(store, models);
  }

  get status(): StoreStatus {
    const { revision, ageMs, unreadable } = this.#replica;
    const reasons = Array.from(unreadable.errors(), ([model, { message }]) => [model, message] as const);
    return {
      revision,
      syncAgeMs: ageMs,
      error: this.#syncError,
      ...(reasons.length > 0 && { unreadable: Object.fromEntries(reasons) }),
    };
  }

  sync(): Promise<void> {
    if (this.#waitingSync) return this.#waitingSync;
    // A sync that has begun may have missed a commit, so callers share only one that is still waiting.
    const stopSharing = (): void => {
      if (this.#waitingSync === sync) this.#waitingSync = undefined;
    };
    const sync = this.#read(async () => {
      stopSharing();
      await this.#replica.sync();
      this.#syncError = undefined;
    }).catch((error: unknown) => {
      stopSharing();
      throw this.#reportSyncError(databaseFailure(error));
    });
    this.#waitingSync = sync;
    return sync;
  }

  async transaction<Result>(
    work: TransactionWork<Result>,
    options: TransactionOptions = {},
  ): Promise<Result> {
    if (typeof work !== 'function')
      throw misconfigured('store.transaction() takes a function, as in store.transaction(async (tx) => ...)');
    checkOptions(options, 'store.transaction()', ['actor', 'within']);
    const actor = readActor(options.actor);
    this.#requireWritable();
    // `within: undefined` is refused, since the app's rows and the grants would otherwise commit apart unnoticed.
    if ('within' in options) return this.#hostWriter.transaction(readHost(options.within), work, actor);
    return this.#writer.transaction(work, actor);
  }

  changes(query: ChangeQuery = {}): Promise<Change[]> {
    return readChanges(query, (work) => this.#read(() => this.#database.transaction('read', work)));
  }

  history(query: HistoryQuery = {}): Promise<HistoryEntry[]> {
    return readHistory(query, (work) => this.#read(() => this.#database.transaction('read', work)));
  }

  async undo(revision: number, options: UndoOptions = {}): Promise<RevertReport> {
    return this.#revert(readRevert('undo', revision, options));
  }

  async restore(revision: number, options: RestoreOptions = {}): Promise<RevertReport> {
    return this.#revert(readRevert('restore', revision, options));
  }

  async export(): Promise<ExportDocument> {
    await this.sync();
    return inSlices(toExport(await this.#queue.run(() => inSlices(gatherContents(this.#replica)))));
  }

  async import(document: ImportDocument, options: ImportOptions = {}): Promise<ImportReport> {
    const { ready, plan, result, dryRun } = prepareImport(this.#replica, document, options);
    if (dryRun) {
      await ready;
      await this.sync();
      return this.#queue.run(() => plan().then(result));
    }
    const actor = readActor(options.actor);
    this.#requireWritable();
    const origin = { operation: 'import' } as const;
    return this.#writer.writeAlone(
      async () => ({ edits: await plan(), actorOf: () => actor, origin }),
      result,
      BULK,
      ready,
    );
  }

  async removeSubject(subject: string, options: RemoveSubjectOptions = {}): Promise<RemoveSubjectReport> {
    const write = prepareRemoval(this.#replica.state, this.#replica, subject, options);
    if (!options.dryRun) return this.#write(write, options.actor, BULK);
    await this.sync();
    write.plan();
    return write.result();
  }

  close(): Promise<void> {
    clearTimeout(this.#timer);
    this.#closing ??= this.#writer
      .idle()
      .then(() => this.#queue.idle())
      .then(() => this.#database.close());
    return this.#closing;
  }

  #writeShared(write: StoreWrite<unknown>, actor: unknown): Promise<unknown> {
    const name = readActor(actor);
    this.#requireWritable();
    return this.#writer.writeShared(write, name);
  }

  #write<Result>(write: StoreWrite<Result>, actor: unknown, timeouts = PROMPT): Promise<Result> {
    const name = readActor(actor);
    this.#requireWritable();
    return this.#writer.write(write, name, timeouts);
  }

  #revert(revert: Revert): Promise<RevertReport> {
    if (revert.dryRun) return this.#read(() => previewRevert(this.#replica, revert));
    this.#requireWritable();
    return writeRevert(this.#writer, this.#replica, revert);
  }

  #requireWritable(): void {
    if (this.#closing) throw closed();
    this.#running.refuseWrite();
  }

  #read<T>(job: () => Promise<T>): Promise<T> {
    if (this.#closing) return Promise.reject(closed());
    return this.#queue.run(job, (error) => isDatabaseAway(error) || error instanceof DatabaseBusy);
  }

  async #syncTo(revision: number | undefined): Promise<void> {
    // An instance hears of its own writes too, often just before it has applied them.
    await this.#queue.idle();
    if (this.#closing || revision === this.#replica.revision) return;
    // The first attempt may only find out that the store's connection is dead. After the second, polls take over.
    await this.sync()
      .catch(() => this.#closing ?? this.sync())
      .catch(() => undefined);
  }

  #pollLater(): void {
    if (this.#closing) return;
    const again = (): void => this.#pollLater();
    this.#timer = setTimeout(() => void this.sync().then(again, again), this.#pollIntervalMs).unref();
  }

  #reportSyncError(error: KetoneError): KetoneError {
    const isFirst = !this.#syncError;
    this.#syncError = error;
    if (this.#closing) return error;
    if (isFirst && this.listenerCount('sync-error') === 0) warn(`The store cannot sync: ${error.message}`);
    announce(this, 'sync-error', error);
    return error;
  }
}

function closed(): KetoneError {
  return new KetoneError('unavailable', 'The store is closed');
}

function refuseWrite(): never {
  throw new KetoneError(
    'read_only',
    'store.engine is read-only; write through the store, as in store.glob.policies.put()',
  );
}
