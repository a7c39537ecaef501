import { KetoneError } from '@ketone/engine';
import { DataSource } from 'typeorm';
import type { Connection } from './connection.js';
import type { Dialect, ServerInfo, Sql, TransactionKind } from './dialect.js';
import { parseDsn } from './dsn.js';
import { ENTITIES } from './entities.js';
import { DatabaseRefusal, OutcomeUnknown, cannotOpen, databaseFailure, retryWhileBusy } from './failures.js';
import { openFile } from './file-source.js';
import { HostPool } from './host-pool.js';
import { connectBeside, hostSource } from './host-source.js';
import { Listener } from './listener.js';
import { mysql } from './mysql.js';
import { OwnConnection } from './own-connection.js';
import { postgres } from './postgres.js';
import { openServer } from './server-source.js';
import { Session } from './session.js';
import { driverOptions, type DatabaseKind, type Source } from './source.js';
import { sqlite } from './sqlite.js';
import { PROMPT, type Timeouts } from './timeouts.js';

const DIALECTS = { sqlite, mysql, postgres };

export type Work<T> = (session: Session) => Promise<T>;
/** Runs `work` once, in a write transaction. */
export type Transact = <T>(work: Work<T>) => Promise<T>;

/** Our entities' metadata, kept apart so that a host's DataSource never learns of them. */
class Metadata extends DataSource {
  static async build(
    kind: DatabaseKind,
    schema: string | undefined,
    entityPrefix: string,
  ): Promise<Metadata> {
    const options = { ...(await driverOptions(kind)), schema, entityPrefix, entities: ENTITIES };
    const metadata = new Metadata(options);
    await metadata.buildMetadatas();
    return metadata;
  }
}

/** Runs the store's statements on its own connection. Only a write may borrow one from the host's pool. */
export class Database {
  readonly own: OwnConnection;
  /** Only PostgreSQL has one. It does nothing until it is started. */
  readonly listener: Listener | undefined;
  readonly kind: DatabaseKind;
  /** The absolute path of an SQLite file. */
  readonly file: string | undefined;
  readonly #dialect: Dialect;
  /** A second connection, for writes that would keep polls from the first. It is opened when one needs it. */
  #spare: OwnConnection | undefined;

  private constructor(
    source: Source,
    private readonly metadata: Metadata,
    private readonly hostPool?: HostPool,
  ) {
    this.kind = source.kind;
    this.file = source.file;
    this.#dialect = DIALECTS[source.kind];
    this.own = new OwnConnection(source, this.#dialect);
    this.listener = this.#dialect.canNotify
      ? new Listener(this.own, this.#dialect, (connection, server) =>
          this.#session(connection, server, PROMPT),
        )
      : undefined;
  }

  static async open(dsn: unknown, tablePrefix = ''): Promise<Database> {
    const address = parseDsn(dsn);
    const source = await (address.kind === 'sqlite' ? openFile(address.path) : openServer(address));
    return new Database(source, await Metadata.build(source.kind, schemaOption(source), tablePrefix));
  }

  static async beside(dataSource: DataSource, tablePrefix = ''): Promise<Database> {
    const host = hostSource(dataSource);
    const pool = new HostPool(host, DIALECTS[host.kind]);
    try {
      // The host may set search_path on its connections in a way that ours would miss.
      const found = await pool.inspect(`${tablePrefix}ketone_revision`);
      const metadata = await Metadata.build(host.kind, schemaOption(host) ?? found, tablePrefix);
      return new Database(await connectBeside(host), metadata, pool);
    } catch (error) {
      throw cannotOpen('the store', error);
    }
  }

  /** Runs `work` outside a transaction, and again while it finds the database locked. */
  use<T>(work: Work<T>, timeouts = PROMPT): Promise<T> {
    const run = (connection: Connection, server: ServerInfo): Promise<T> =>
      work(this.#session(connection, server, timeouts));
    return retryWhileBusy(() => this.own.use(run, timeouts), timeouts.busyMs);
  }

  /** Runs `work` in a transaction, and again while it finds the database locked. */
  transaction<T>(kind: TransactionKind, work: Work<T>, timeouts = PROMPT): Promise<T> {
    return retryWhileBusy(() => this.#transactOn(this.own, kind, work, timeouts), timeouts.busyMs);
  }

  /**
   * Waits for a connection to write on, which may take long in a host's pool, and then calls `write`. Only with
   * `shared` may that be the connection that polls use. Writes must take turns.
   */
  async withWriteConnection<T>(
    { shared, ...timeouts }: Timeouts & { shared: boolean },
    write: (transact: Transact) => Promise<T>,
  ): Promise<T> {
    const { server } = this.own;
    const borrowed = server && (await this.hostPool?.borrow(server));
    if (!borrowed) {
      const connection = shared ? this.own : await this.#spareConnection();
      return write((work) => this.#transactOn(connection, 'write', work, timeouts));
    }
    try {
      return await write((work) => this.#transact(borrowed, server, 'write', work, timeouts));
    } finally {
      await borrowed.release();
    }
  }

  /** For statements inside a transaction of the host's, whose snapshot may be old. */
  sessionOn(sql: Sql, server: ServerInfo): Session {
    const session = new Session(sql, this.#dialect, this.metadata, server);
    // PostgreSQL and SQLite refuse the lock to a transaction with an old snapshot.
    session.locksReads = this.kind === 'mysql';
    return session;
  }

  async close(): Promise<void> {
    await Promise.all([this.own.close(), this.listener?.close(), this.#spare?.close()]);
  }

  /** One that has failed, or that stayed with a former primary, is replaced. */
  async #spareConnection(): Promise<OwnConnection> {
    if (this.#spare && this.kind === 'sqlite') return this.#spare;
    const server = this.#spare?.server;
    if (this.#spare && server && (server.isGalera || server.serverId === this.own.server?.serverId))
      return this.#spare;
    void this.#spare?.close();
    this.#spare = undefined;
    const source = await this.own.openAnother().catch((error: unknown) => {
      // The error of a first start names the server, and this one may end up in a reply.
      throw databaseFailure(error instanceof KetoneError ? (error.cause ?? error) : error);
    });
    if (!source) throw new KetoneError('unavailable', 'A database in memory has only one connection');
    return (this.#spare = new OwnConnection(source, this.#dialect));
  }

  #transactOn<T>(own: OwnConnection, kind: TransactionKind, work: Work<T>, timeouts: Timeouts): Promise<T> {
    return own.use(
      (connection, server) => this.#transact(connection, server, kind, work, timeouts),
      timeouts,
    );
  }

  async #transact<T>(
    connection: Connection,
    server: ServerInfo,
    kind: TransactionKind,
    work: Work<T>,
    timeouts: Timeouts,
  ): Promise<T> {
    const session = this.#session(connection, server, timeouts);
    const { sql, dialect } = session;
    // A connection that may still have our transaction or our settings is never used again.
    const discard = (): void => connection.discard();
    try {
      await dialect.begin(sql, kind, timeouts.idleSeconds);
      const result = await work(session);
      await sql('COMMIT').catch((error: unknown) => {
        throw kind === 'write' ? outcomeUnknown(error) : error;
      });
      return result;
    } catch (error) {
      await sql('ROLLBACK').catch(discard);
      throw error;
    } finally {
      await dialect.reset?.(sql).catch(discard);
    }
  }

  #session(connection: Connection, server: ServerInfo, { answerMs }: Timeouts): Session {
    return new Session(connection.sql(answerMs), this.#dialect, this.metadata, server);
  }
}

function schemaOption({ kind, dataSource }: Source): string | undefined {
  return kind === 'postgres' ? (dataSource.options as { schema?: string }).schema : undefined;
}

function outcomeUnknown(error: unknown): KetoneError {
  const failure = databaseFailure(error);
  if (failure instanceof DatabaseRefusal) return failure;
  const message = `${failure.message} during the commit; the write is stored either whole or not at all`;
  return new OutcomeUnknown('unavailable', message, { cause: failure.cause });
}
