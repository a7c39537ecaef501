import { setTimeout as sleep } from 'node:timers/promises';
import { Connection } from './connection.js';
import type { Dialect, ServerInfo } from './dialect.js';
import { isBehindPooler, listen, type NotifiedClient } from './notifications.js';
import type { OwnConnection } from './own-connection.js';
import type { Session } from './session.js';
import type { Source } from './source.js';
import { PROMPT } from './timeouts.js';

/** How often to make sure that the connection still answers, and leads to the server that the store reads. */
const CHECK_INTERVAL_MS = 4000;
const FIRST_RETRY_MS = 50;
const LONGEST_RETRY_MS = 4000;

/** Gets the revision that was committed, or `undefined` if any number of commits may have been missed. Never rejects. */
export type OnCommit = (revision: number | undefined) => Promise<void>;

/**
 * Hears of commits on PostgreSQL, on a connection of its own that never keeps the process alive. It reports no
 * failure and only tries again, since the store's polls find every change without it.
 */
export class Listener {
  readonly #stop = new AbortController();
  #running: Promise<void> | undefined;
  #isConnecting = false;
  #retryMs = FIRST_RETRY_MS;

  constructor(
    private readonly own: OwnConnection,
    private readonly dialect: Dialect,
    private readonly sessionOn: (connection: Connection, server: ServerInfo) => Session,
  ) {}

  /** Resolves once the first attempt to listen has succeeded or failed. */
  start(onCommit: OnCommit): Promise<void> {
    return new Promise((attempted) => {
      this.#running = this.#run(onCommit, attempted);
    });
  }

  async close(): Promise<void> {
    this.#stop.abort();
    // A connection that is being made may hang. It is closed as soon as it is there.
    if (!this.#isConnecting) await this.#running;
  }

  async #run(onCommit: OnCommit, attempted: () => void): Promise<void> {
    const { signal } = this.#stop;
    const onListening = (): void => void onCommit(undefined).then(attempted);
    while (!signal.aborted) {
      // A replica refuses LISTEN.
      if (!this.own.server?.isReadOnly) await this.#connect(onCommit, onListening).catch(() => undefined);
      attempted();
      await pause(this.#retryMs, signal);
      this.#retryMs = Math.min(2 * this.#retryMs, LONGEST_RETRY_MS);
    }
  }

  async #connect(onCommit: OnCommit, onListening: () => void): Promise<void> {
    this.#isConnecting = true;
    const source = await this.own.openAnother().finally(() => (this.#isConnecting = false));
    if (!source) return;
    let connection: Connection | undefined;
    try {
      connection = await Connection.take(source, this.dialect);
      await this.#listenUntilLost(source, connection, onCommit, onListening);
    } finally {
      connection?.discard();
      await connection?.release();
      await source.close?.();
    }
  }

  async #listenUntilLost(
    source: Source,
    connection: Connection,
    onCommit: OnCommit,
    onListening: () => void,
  ): Promise<void> {
    const client = connection.handle as NotifiedClient;
    const socket = this.dialect.socketOf?.(client);
    // The host's own function may give a stream that is no socket.
    if (socket && 'unref' in socket) socket.unref();
    const lost = new AbortController();
    const hangUp = (): void => {
      lost.abort();
      this.dialect.destroy?.(client);
    };
    client.on('error', hangUp).on('end', hangUp);
    client.on(
      'notification',
      ({ payload }: { payload?: string }) => void onCommit(payload ? Number(payload) : undefined),
    );
    if (this.#stop.signal.aborted) return;
    this.#stop.signal.addEventListener('abort', hangUp);
    try {
      const server = await this.dialect.setUp(connection.sql(PROMPT.answerMs));
      const session = this.sessionOn(connection, server);
      if (await isBehindPooler(session, client)) {
        this.#stop.abort();
        return;
      }
      await listen(session);
      this.#retryMs = FIRST_RETRY_MS;
      onListening();
      while (await pause(CHECK_INTERVAL_MS, lost.signal)) {
        source.verify?.();
        // After a failover, the former primary may go on answering.
        if ((this.own.server ?? server).serverId !== server.serverId) return;
        await listen(session);
      }
    } finally {
      this.#stop.signal.removeEventListener('abort', hangUp);
    }
  }
}

/** Gives false if the signal has cut it short. */
function pause(ms: number, signal: AbortSignal): Promise<boolean> {
  return sleep(ms, true, { ref: false, signal }).catch(() => false);
}
