import { setTimeout as sleep } from 'node:timers/promises';
import { warn } from '@ketone/engine/internal/errors';
import { Connection } from './connection.js';
import type { Dialect, ServerInfo } from './dialect.js';
import { databaseFailure } from './failures.js';
import type { Source } from './source.js';
import type { Timeouts } from './timeouts.js';

/**
 * An open connection stays with its server when the address moves to another one. Replacing it this
 * often makes an instance follow the address within 10 s, whatever the old server goes on saying.
 */
const LIFETIME_MS = 8000;
/** A connection that was idle past its lifetime by this much is not used before we have tried to replace it. */
const OVERDUE_MS = 1000;
/** The least time between two attempts to find the primary. */
const SEARCH_INTERVAL_MS = 1000;

/** The one connection that only the store uses. Its users must take turns. */
export class OwnConnection {
  /** What each of the driver's connections reported when it was set up. */
  readonly #servers = new WeakMap<object, ServerInfo>();
  #source: Source;
  #server: ServerInfo | undefined;
  #startedReadOnly: boolean | undefined;
  #lastServerId: string | undefined;
  #lastPrimaryId: string | undefined;
  /** Why the last attempt to replace the connection failed, unless a new one has been made since. */
  #renewalFailure: string | undefined;
  #hasWarned = false;
  #renewedAt = performance.now();
  #renewal: Promise<void> | undefined;
  #inUse: Promise<unknown> = Promise.resolve();
  #isClosed = false;

  constructor(
    source: Source,
    private readonly dialect: Dialect,
  ) {
    this.#source = source;
  }

  /** The server that this connection leads to, unless its last use failed or was long ago. */
  get server(): ServerInfo | undefined {
    return this.#ageMs > LIFETIME_MS + OVERDUE_MS ? undefined : this.#server;
  }

  /**
   * A store that was opened on a read-only server is taken to follow replicas on purpose. It may also have
   * started during a failover, so it still does not trust the server that it last knew as the primary.
   */
  get needsPrimary(): boolean {
    return this.#startedReadOnly === false || this.#lastServerId === this.#lastPrimaryId;
  }

  /** Call it on finding the server writable. */
  notePrimary(): void {
    this.#lastPrimaryId = this.#lastServerId;
  }

  get #ageMs(): number {
    return performance.now() - this.#renewedAt;
  }

  async use<T>(
    work: (connection: Connection, server: ServerInfo) => Promise<T>,
    timeouts: Timeouts,
  ): Promise<T> {
    this.#source.verify?.();
    const ageMs = this.#ageMs;
    if (ageMs > LIFETIME_MS) {
      // If no new connection can be made, as after a change of password, the old one goes on serving.
      const renewal = this.#renew().catch((error: unknown) => {
        this.#renewalFailure = databaseFailure(error).message;
      });
      if (ageMs > LIFETIME_MS + OVERDUE_MS)
        await Promise.race([renewal, sleep(OVERDUE_MS, 0, { ref: false })]);
    }
    const result = this.#run(work, timeouts);
    this.#inUse = result.catch(() => undefined);
    return result;
  }

  /** Call it on finding the server read-only. Says whether there is now a new connection to try. */
  async searchForPrimary(): Promise<boolean> {
    const hasJustTurned = this.#server?.isReadOnly === false;
    if (!hasJustTurned && !(this.needsPrimary && this.#ageMs > SEARCH_INTERVAL_MS)) return false;
    await this.#renew();
    return true;
  }

  /** Connects again in the same way. The caller must close what it gets. */
  async openAnother(): Promise<Source | undefined> {
    this.#source.verify?.();
    return this.#source.reopen?.() ?? this.#source.duplicate?.();
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await closeQuietly(this.#source);
  }

  async #run<T>(
    work: (connection: Connection, server: ServerInfo) => Promise<T>,
    { answerMs }: Timeouts,
  ): Promise<T> {
    const connection = await Connection.take(this.#source, this.dialect).catch((error: unknown) => {
      this.#server = undefined;
      throw error;
    });
    try {
      const server = this.#servers.get(connection.handle) ?? (await this.#setUp(connection, answerMs));
      this.#server = server;
      this.#lastServerId = server.serverId;
      this.#startedReadOnly ??= server.isReadOnly;
      const renewalFailure = this.#renewalFailure;
      const result = await work(connection, server);
      if (renewalFailure !== undefined) this.#warnOfOldConnection(renewalFailure);
      return result;
    } finally {
      if (connection.isBroken) this.#server = undefined;
      await connection.release();
    }
  }

  async #setUp(connection: Connection, answerMs: number): Promise<ServerInfo> {
    const server = await this.dialect.setUp(connection.sql(answerMs));
    this.#servers.set(connection.handle, server);
    this.#renewalFailure = undefined;
    this.#hasWarned = false;
    return server;
  }

  /** Polls succeed in this state, so nothing else would show it before the connection drops. */
  #warnOfOldConnection(reason: string): void {
    if (this.#hasWarned) return;
    this.#hasWarned = true;
    warn(
      `The store cannot open a new connection, so it keeps its old one and would miss a move of the address: ${reason}`,
    );
  }

  #renew(): Promise<void> {
    this.#renewal ??= this.#replaceSource().finally(() => (this.#renewal = undefined));
    return this.#renewal;
  }

  async #replaceSource(): Promise<void> {
    this.#renewedAt = performance.now();
    const next = await this.#source.reopen?.();
    if (!next) return;
    const old = this.#isClosed ? next : this.#source;
    this.#source = next;
    this.#server = undefined;
    void this.#inUse.then(() => closeQuietly(old));
  }
}

/** A hung connection cannot be closed politely. Its socket is destroyed, and that is no error. */
async function closeQuietly(source: Source): Promise<void> {
  await source.close?.().catch(() => undefined);
}
