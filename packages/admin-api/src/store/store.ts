import type {
  Collections,
  Impact,
  ImpactOption,
  KetoneError,
  Linter,
  ModelName,
  ReadonlyEngine,
} from '@ketone/engine';
import type { StoreEvents } from './events.js';
import type { HistoryEntry, HistoryQuery } from './history-entry.js';
import type { Change, ChangeQuery } from './history.js';
import type { RemoveSubjectOptions, RemoveSubjectReport } from './remove-subject.js';
import type { RestoreOptions, RevertReport, UndoOptions } from './revert/types.js';
import type { ExportDocument, ImportDocument } from './transfer/format.js';
import type { CollectionReport, ImportMode } from './transfer/import-plan.js';

export interface WriteOptions<Stored = unknown> {
  /** Who makes the change, for the history. */
  actor?: string | undefined;
  /** Sees the current document inside the transaction. Unless it returns true, the write fails with `precondition_failed`. */
  onlyIf?: ((current: Stored | undefined) => boolean) | undefined;
}

/** One of the engine's collections, with every method async and every write durable. */
export type StoreCollection<Source> = Source extends { get(id: string): infer Stored }
  ? {
      [Name in keyof Source]: Source[Name] extends (...parameters: infer Parameters) => infer Result
        ? Name extends 'get' | 'list' | 'count'
          ? (...parameters: Parameters) => Promise<Result>
          : (...parameters: [...Parameters, options?: WriteOptions<NonNullable<Stored>>]) => Promise<Result>
        : never;
    }
  : never;

export type StoreModels = {
  readonly [Name in ModelName]: {
    readonly [Key in keyof Collections[Name]]: StoreCollection<Collections[Name][Key]>;
  };
};

/** The store's collections inside a transaction. Reads see its writes. */
export interface StoreTransaction extends StoreModels {
  removeSubject(subject: string, options?: RemoveSubjectOptions): Promise<RemoveSubjectReport>;
}

export interface TransactionOptions {
  /** Who makes the changes, for the history. A single write may name someone else. */
  actor?: string | undefined;
  /**
   * An open transaction of the app's own, with which the writes commit or roll back: a TypeORM manager or query
   * runner, a transaction of Drizzle, Kysely or Prisma, or a connection of pg, mysql2 or libsql.
   */
  within?: object;
}

export interface ImportOptions {
  /** `merge`, the default, keeps what the import does not mention. `replace` empties the collections that it lists first. */
  mode?: ImportMode | undefined;
  dryRun?: boolean | undefined;
  /** With `dryRun`, also reports who gains and who loses what: `true`, or `{ subject, roles }` for one subject alone. */
  impact?: ImpactOption | undefined;
  /** Fails with `precondition_failed` unless the store is still at this revision, such as that of a dry run. */
  ifRevision?: number | undefined;
  actor?: string | undefined;
}

export interface ImportReport {
  mode: ImportMode;
  dryRun: boolean;
  /** The store's revision afterwards. */
  revision: number;
  collections: CollectionReport[];
  /** Set if the option `impact` asks for it. */
  impact?: Impact;
}

export interface StoreStatus {
  /** The last change that this instance has applied. */
  revision: number;
  /** How long ago this instance was last known to be current. */
  syncAgeMs: number;
  /** Why the last sync failed, if it did. */
  error: KetoneError | undefined;
  /**
   * Present while the database holds documents that this instance cannot read: the reason, by model.
   * Such a model denies every check. A model that this version does not know is listed too.
   */
  unreadable?: Record<string, string>;
}

/** Documents in a SQL database, with a copy in memory that answers checks. */
export interface Store extends StoreModels {
  readonly engine: ReadonlyEngine & Readonly<Record<ModelName, Linter>>;
  readonly status: StoreStatus;
  /** Resolves once this instance has everything that was committed before the call. */
  sync(): Promise<void>;
  /**
   * Stores all the writes that `work` makes on `tx`, or none if it throws. The work runs once, while no other
   * write can happen. Constraints must hold for the end state.
   *
   * @example
   * await store.transaction(async (tx) => {
   *   await tx.rbac.roles.removeMember('viewer', 'users:ada');
   *   await tx.rbac.roles.addMembers('editor', ['users:ada']);
   * });
   */
  transaction<Result>(
    work: (tx: StoreTransaction) => Result | PromiseLike<Result>,
    options?: TransactionOptions,
  ): Promise<Result>;
  /**
   * Takes a subject out of every model in one transaction. Their grants go and no deny is lifted. The report
   * lists the wildcards that still admit them.
   */
  removeSubject(subject: string, options?: RemoveSubjectOptions): Promise<RemoveSubjectReport>;
  changes(query?: ChangeQuery): Promise<Change[]>;
  /** The transactions in the history, newest first, each with a summary. */
  history(query?: HistoryQuery): Promise<HistoryEntry[]>;
  /** Takes back the whole transaction that holds this revision, in a new one. It never overwrites a later change. */
  undo(revision: number, options?: UndoOptions): Promise<RevertReport>;
  /** Makes the models as they were just after this revision, in a new transaction. */
  restore(revision: number, options?: RestoreOptions): Promise<RevertReport>;
  /** Every document of every model. Fails with `schema_mismatch` if this instance cannot read one of them. */
  export(): Promise<ExportDocument>;
  /** Stores an export, or a part of one, in one transaction. If any document is bad, nothing is stored. */
  import(document: ImportDocument, options?: ImportOptions): Promise<ImportReport>;
  /** Finishes the writes under way and stops following the database. The app's own DataSource stays open. */
  close(): Promise<void>;
  on<Name extends keyof StoreEvents>(event: Name, listener: (...values: StoreEvents[Name]) => unknown): this;
  once<Name extends keyof StoreEvents>(
    event: Name,
    listener: (...values: StoreEvents[Name]) => unknown,
  ): this;
  off<Name extends keyof StoreEvents>(event: Name, listener: (...values: StoreEvents[Name]) => unknown): this;
}
