import { setTimeout } from 'node:timers/promises';
import { KetoneError } from '@ketone/engine';
import { isObject, misconfigured } from '@ketone/engine/internal';
import { DataSource, type DataSourceOptions, type QueryRunner } from 'typeorm';
import { connect, driverOptions, type DatabaseKind } from './connect.js';
import type { Dialect, Sql, TransactionKind } from './dialect.js';
import { ENTITIES } from './entities.js';
import { ANSWER_TIMEOUT_MS, DatabaseBusy, answerOf, databaseFailure } from './failures.js';
import { mysql } from './mysql.js';
import { postgres } from './postgres.js';
import { Session } from './session.js';
import { sqlite } from './sqlite.js';

const DIALECTS = { sqlite, mysql, postgres };
const KINDS = new Map<unknown, DatabaseKind>([
  ['mysql', 'mysql'],
  ['mariadb', 'mysql'],
  ['postgres', 'postgres'],
]);

export interface Patience {
  /** For one statement. */
  readonly answerMs: number;
  /** For another instance's lock. */
  readonly busyMs: number;
  /** How long the server waits for our next statement in a transaction. */
  readonly idleSeconds: number;
}

export const PROMPT: Patience = { answerMs: ANSWER_TIMEOUT_MS, busyMs: 5000, idleSeconds: 10 };
export const BULK: Patience = { ...PROMPT, idleSeconds: 60 };
export const START_UP: Patience = { answerMs: 30_000, busyMs: 120_000, idleSeconds: 10 };

/** Our entities' metadata, kept apart so that a host's DataSource never learns of them. */
class Schema extends DataSource {
  async build(): Promise<this> {
    await this.buildMetadatas();
    return this;
  }
}

interface SqliteHandle {
  exec(statement: string): void;
}

/** Lends connections, never waits for one without a limit, and gets rid of those that fail. */
export class Database {
  #maxStatementBytes = Infinity;

  private constructor(
    private readonly dataSource: DataSource,
    private readonly dialect: Dialect,
    private readonly schema: Schema,
    private readonly owned: boolean,
  ) {}

  static async open(dsn: unknown): Promise<Database> {
    const dataSource = await connect(dsn);
    return Database.#create(dataSource, KINDS.get(dataSource.options.type) ?? 'sqlite', true);
  }

  static async borrow(dataSource: DataSource): Promise<Database> {
    if (!isObject(dataSource) || !isObject(dataSource.options))
      throw misconfigured('dataSource must be a TypeORM DataSource');
    const type: string = dataSource.options.type;
    if (/sqlite|sqljs/.test(type)) {
      throw misconfigured(
        "The store cannot share a SQLite DataSource: TypeORM runs all transactions on one connection, where the app's and the store's would undo each other. Give it a file of its own with { dsn: 'sqlite://./ketone.db' }",
      );
    }
    const kind = KINDS.get(type);
    if (!kind)
      throw misconfigured(`A DataSource of type ${type} is not supported; use mysql, mariadb or postgres`);
    if (!dataSource.isInitialized) throw misconfigured('Await dataSource.initialize() before openStore()');
    return Database.#create(dataSource, kind, false);
  }

  static async #create(dataSource: DataSource, kind: DatabaseKind, owned: boolean): Promise<Database> {
    const { schema } = dataSource.options as { schema?: string };
    const options = { ...(await driverOptions(kind)), schema, entities: ENTITIES } as DataSourceOptions;
    return new Database(dataSource, DIALECTS[kind], await new Schema(options).build(), owned);
  }

  async inspect(): Promise<void> {
    this.#maxStatementBytes = await this.use(({ dialect, sql }) => dialect.inspect(sql), START_UP);
  }

  /** Runs `work` on one connection, and again while it finds the database locked. */
  async use<T>(work: (session: Session) => Promise<T>, patience = PROMPT): Promise<T> {
    const deadline = performance.now() + patience.busyMs;
    for (;;) {
      try {
        return await this.#attempt(work, patience);
      } catch (error) {
        if (!(error instanceof DatabaseBusy) || performance.now() > deadline) throw error;
        await setTimeout(1 + Math.random() * 4);
      }
    }
  }

  transaction<T>(
    kind: TransactionKind,
    work: (session: Session) => Promise<T>,
    patience = PROMPT,
  ): Promise<T> {
    return this.use(async (session) => {
      const { sql, dialect } = session;
      await dialect.begin(sql, kind, patience.idleSeconds);
      try {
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
    if (this.owned) await answerOf(this.dataSource.destroy()).catch(() => undefined);
  }

  async #attempt<T>(work: (session: Session) => Promise<T>, { answerMs }: Patience): Promise<T> {
    const runner = this.dataSource.createQueryRunner('master');
    const connection = await this.#connect(runner);
    const link: { failure?: KetoneError; hung?: true } = {};
    const sql: Sql = async <Row>(statement: string, parameters?: unknown[]) => {
      if (link.hung && link.failure) throw link.failure;
      try {
        return (await answerOf(this.#send(runner, connection, statement, parameters), answerMs)) as Row[];
      } catch (error) {
        link.failure = databaseFailure(error);
        // Only a timeout has no cause. Nothing more is sent after one, since it would wait just as long.
        if (link.failure.cause === undefined) link.hung = true;
        throw link.failure;
      }
    };
    try {
      return await work(new Session(sql, this.dialect, this.schema, this.#maxStatementBytes));
    } finally {
      if (link.failure) this.dialect.discard?.(connection);
      await runner.release();
    }
  }

  async #connect(runner: QueryRunner): Promise<unknown> {
    const connecting: Promise<unknown> = runner.connect();
    try {
      return await answerOf(connecting);
    } catch (error) {
      connecting.then(() => runner.release()).catch(() => undefined);
      throw error;
    }
  }

  async #send(
    runner: QueryRunner,
    connection: unknown,
    statement: string,
    parameters?: unknown[],
  ): Promise<unknown> {
    // libsql leaves a prepared statement running when it finds the file locked, which then blocks every commit.
    if (this.dialect === sqlite && /^(BEGIN|COMMIT|ROLLBACK|PRAGMA)/.test(statement)) {
      (connection as SqliteHandle).exec(statement);
      return [];
    }
    return runner.query(statement, parameters);
  }
}

function outcomeUnknown(error: unknown): KetoneError {
  const failure = databaseFailure(error);
  if (failure instanceof DatabaseBusy) return failure;
  const message = `${failure.message} during the commit; the write is stored either whole or not at all`;
  return new KetoneError('unavailable', message, { cause: failure.cause });
}
