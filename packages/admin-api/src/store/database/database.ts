import { KetoneError } from '@ketone/engine';
import { DataSource, type DataSourceOptions, type QueryRunner } from 'typeorm';
import type { Dialect, Sql, TransactionKind } from './dialect.js';
import { parseDsn } from './dsn.js';
import { ENTITIES } from './entities.js';
import { ANSWER_TIMEOUT_MS, DatabaseBusy, DatabaseRefusal } from './failures.js';
import { answerOf, databaseFailure, retryWhileBusy } from './failures.js';
import { openFile } from './file-source.js';
import { hostSource } from './host-source.js';
import { mysql } from './mysql.js';
import { postgres } from './postgres.js';
import { openServer } from './server-source.js';
import { Session } from './session.js';
import { driverOptions, type Source } from './source.js';
import { sqlite } from './sqlite.js';

const DIALECTS = { sqlite, mysql, postgres };

export interface Patience {
  /** For one statement. */
  readonly answerMs: number;
  /** For another instance's lock. */
  readonly busyMs: number;
  /** How long the server waits for our next statement in a transaction. */
  readonly idleSeconds: number;
  /** Runs between two attempts to get the lock. */
  readonly meanwhile?: () => Promise<void>;
}

export const PROMPT: Patience = { answerMs: ANSWER_TIMEOUT_MS, busyMs: 4000, idleSeconds: 10 };
export const BULK: Patience = { ...PROMPT, idleSeconds: 60 };
export const START_UP: Patience = { answerMs: 30_000, busyMs: 120_000, idleSeconds: 10 };

/** Our entities' metadata, kept apart so that a host's DataSource never learns of them. */
class Schema extends DataSource {
  async build(): Promise<this> {
    await this.buildMetadatas();
    return this;
  }
}

/** Lends connections, never waits for one without a limit, and gets rid of those that fail. */
export class Database {
  #maxStatementBytes = Infinity;

  private constructor(
    private readonly source: Source,
    private readonly dialect: Dialect,
    private readonly schema: Schema,
  ) {}

  static async open(dsn: unknown): Promise<Database> {
    const address = parseDsn(dsn);
    return Database.#create(await (address.kind === 'sqlite' ? openFile(address.path) : openServer(address)));
  }

  static async borrow(dataSource: DataSource): Promise<Database> {
    return Database.#create(hostSource(dataSource));
  }

  static async #create(source: Source): Promise<Database> {
    const { schema } = source.dataSource.options as { schema?: string };
    const options = {
      ...(await driverOptions(source.kind)),
      schema,
      entities: ENTITIES,
    } as DataSourceOptions;
    return new Database(source, DIALECTS[source.kind], await new Schema(options).build());
  }

  async inspect(): Promise<void> {
    this.#maxStatementBytes = await this.use(({ dialect, sql }) => dialect.inspect(sql), START_UP);
  }

  /** Runs `work` on one connection, and again while it finds the database locked. */
  use<T>(work: (session: Session) => Promise<T>, patience = PROMPT): Promise<T> {
    return retryWhileBusy(() => this.#attempt(work, patience), patience.busyMs, patience.meanwhile);
  }

  transaction<T>(
    kind: TransactionKind,
    work: (session: Session) => Promise<T>,
    patience = PROMPT,
  ): Promise<T> {
    return this.use(async (session) => {
      const { sql, dialect } = session;
      try {
        await dialect.begin(sql, kind, patience.idleSeconds);
        const result = await work(session);
        await sql('COMMIT').catch((error: unknown) => {
          throw kind === 'write' ? outcomeUnknown(error) : error;
        });
        return result;
      } catch (error) {
        await sql('ROLLBACK').catch(() => undefined);
        throw error;
      } finally {
        await dialect.reset?.(sql).catch(() => undefined);
      }
    }, patience);
  }

  async close(): Promise<void> {
    // A hung connection cannot say goodbye, and that is no reason to fail.
    await this.source.close?.().catch(() => undefined);
  }

  async #attempt<T>(work: (session: Session) => Promise<T>, { answerMs }: Patience): Promise<T> {
    this.source.verify?.();
    const runner = this.source.dataSource.createQueryRunner('master');
    const connection = await this.#connect(runner);
    const socket = this.dialect.socketOf?.(connection);
    const link: { suspect?: true; hung?: KetoneError } = {};
    const sql: Sql = async <Row>(statement: string, parameters?: unknown[]) => {
      if (link.hung) throw link.hung;
      try {
        if (this.dialect.runUnprepared?.(connection, statement)) return [];
        const sent: Promise<unknown> = runner.query(statement, parameters);
        return (await answerOf(sent, answerMs, () => socket?.bytesRead)) as Row[];
      } catch (error) {
        const failure = databaseFailure(error);
        if (!(failure instanceof DatabaseBusy)) link.suspect = true;
        // Only a timeout has no cause. Nothing more is sent after one, since it would wait just as long.
        if (failure.cause === undefined) link.hung = failure;
        throw failure;
      }
    };
    try {
      return await work(new Session(sql, this.dialect, this.schema, this.#maxStatementBytes));
    } finally {
      if (link.suspect) this.dialect.discard?.(connection);
      await runner.release();
    }
  }

  async #connect(runner: QueryRunner): Promise<unknown> {
    const connecting: Promise<unknown> = runner.connect();
    try {
      return await answerOf(connecting);
    } catch (error) {
      this.source.cut?.();
      connecting.then(() => runner.release()).catch(() => undefined);
      throw error;
    }
  }
}

function outcomeUnknown(error: unknown): KetoneError {
  const failure = databaseFailure(error);
  if (failure instanceof DatabaseRefusal) return failure;
  const message = `${failure.message} during the commit; the write is stored either whole or not at all`;
  return new KetoneError('unavailable', message, { cause: failure.cause });
}
