import { misconfigured, warn } from '@ketone/engine/internal/errors';
import type { DataSource } from 'typeorm';
import { Connection } from './connection.js';
import type { ConnectionState, Dialect, ServerInfo } from './dialect.js';
import { ANSWER_TIMEOUT_MS, DatabaseRefusal, isFullPool } from './failures.js';
import type { Source } from './source.js';
import { PROMPT } from './timeouts.js';

/** The pool of the host's DataSource, which lends a connection for each write. */
export class HostPool {
  /**
   * mysql2 drops a server from a replicated pool for good after five failures to connect, unless
   * `restoreNodeTimeout` is set. The store must not add to those failures.
   */
  readonly #dropsServers: boolean;
  #hasWarned = false;

  constructor(
    private readonly source: Source,
    private readonly dialect: Dialect,
  ) {
    this.#dropsServers = source.kind === 'mysql' && lacksRestoreTimeout(source.dataSource);
    if (this.#dropsServers) {
      warn(
        "The DataSource has replication without restoreNodeTimeout. After a restart of the primary, mysql2 may drop it from the app's pool for good; set replication.restoreNodeTimeout, such as to 1000",
      );
    }
  }

  /** Refuses settings that Ketone does not support. Gives the schema in which the pool looks for `table`. */
  async inspect(table: string): Promise<string | undefined> {
    const connection = await Connection.take(this.source, this.dialect).catch((error: unknown) => {
      throw isFullPool(error) ? poolExhausted() : error;
    });
    try {
      const state = await this.#stateOf(connection);
      if (state?.unsupported !== undefined) throw misconfigured(state.unsupported);
      return state && (await this.dialect.schemaOf?.(connection.sql(PROMPT.answerMs), table));
    } finally {
      await connection.release();
    }
  }

  /**
   * A connection that is safe to write on, to the same server as the store's own. Any other is handed
   * back untouched: it may hold a transaction of the host's, or lead to a former primary.
   */
  async borrow(server: ServerInfo): Promise<Connection | undefined> {
    // On Galera a write needs the session settings of the store's own connection.
    if (this.#dropsServers || server.isGalera || !this.source.dataSource.isInitialized) return undefined;
    const connection = await Connection.take(this.source, this.dialect).catch((error: unknown) => {
      if (isFullPool(error)) throw poolExhausted();
    });
    if (!connection) return undefined;
    let isSafe = false;
    try {
      const state = await this.#stateOf(connection);
      isSafe = state?.serverId === server.serverId && state.hasUsualSettings && !state.isReadOnly;
      return isSafe ? connection : undefined;
    } finally {
      if (!isSafe) await connection.release();
    }
  }

  /** Gives `undefined` for a connection that is inside a transaction. */
  async #stateOf(connection: Connection): Promise<ConnectionState | undefined> {
    const state = await this.dialect.stateOf?.(connection.sql(PROMPT.answerMs));
    if (state || this.#hasWarned) return state;
    this.#hasWarned = true;
    warn(
      "A connection in the DataSource's pool is inside a transaction that the app never ended. The store leaves it alone; look for a query runner that is released without a commit or a rollback",
    );
    return undefined;
  }
}

function lacksRestoreTimeout({ options }: DataSource): boolean {
  const { replication } = options as { replication?: { restoreNodeTimeout?: number } };
  return replication !== undefined && !replication.restoreNodeTimeout;
}

function poolExhausted(): DatabaseRefusal {
  return new DatabaseRefusal(
    'unavailable',
    `The DataSource's connection pool had no free connection within ${ANSWER_TIMEOUT_MS / 1000} s. A store write needs one of its own, so make it outside your transaction, or raise poolSize`,
  );
}
