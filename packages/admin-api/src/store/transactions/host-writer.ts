import { setTimeout as sleep } from 'node:timers/promises';
import { KetoneError } from '@ketone/engine';
import { Draft, type Edit } from '@ketone/engine/internal/state';
import type { Database } from '../database/database.js';
import type { ServerInfo } from '../database/dialect.js';
import { DatabaseBusy } from '../database/failures.js';
import type { Session } from '../database/session.js';
import { PROMPT } from '../database/timeouts.js';
import { isSameHead, lockHead, readTime, type Head } from '../head.js';
import { loadSteps } from '../load.js';
import type { Replica } from '../replica.js';
import { Unreadable } from '../unreadable.js';
import type { WorkQueue } from '../work-queue.js';
import { callInTurn } from './host-calls.js';
import type { HostConnection } from './host-connection.js';
import { HOST_WAIT_MS } from './host-dialect.js';
import { mysqlHost, postgresHost } from './host-servers.js';
import { sqliteHost } from './host-sqlite.js';
import { needsLibsql, onAnotherDatabase, type Host } from './host.js';
import { Marker } from './marker.js';
import { runWork, type TransactionWork } from './run-work.js';
import type { RunningWork } from './running-work.js';

const DIALECTS = { sqlite: sqliteHost, mysql: mysqlHost, postgres: postgresHost };
const RETRY_MS = 5;

/** What a transaction of the host's has written so far: `edits` lead from the committed head `start` to `head`. */
interface Progress {
  readonly start: Head;
  readonly head: Head;
  readonly edits: readonly Edit[];
}

export interface HostWriterParts {
  readonly database: Database;
  readonly replica: Replica;
  /** The queue of everything that uses the replica or the store's own connection. */
  readonly queue: WorkQueue;
  readonly running: RunningWork;
  readonly sync: () => Promise<void>;
}

/** Writes inside transactions of the host's. It never changes the replica, which learns only from committed rows. */
export class HostWriter {
  /** Saves the next call from reading what the earlier ones wrote. It counts only while both heads still match. */
  readonly #progress = new WeakMap<object, Progress>();
  /** The commit has succeeded by then, so a failure only shows in `sync-error`, and a poll makes up for it. */
  readonly #afterCommit = (): Promise<void> => this.parts.sync().catch(() => undefined);

  constructor(private readonly parts: HostWriterParts) {}

  transaction<Result>(host: Host, work: TransactionWork<Result>, actor: string | null): Promise<Result> {
    const { kind } = this.parts.database;
    if (host.kind !== kind) throw onAnotherDatabase(`it is on ${host.kind}, and the store is on ${kind}`);
    return callInTurn(host, (connection) => this.#call(connection, work, actor));
  }

  async #call<Result>(
    connection: HostConnection,
    work: TransactionWork<Result>,
    actor: string | null,
  ): Promise<Result> {
    const { database, replica, running } = this.parts;
    const { host } = connection;
    const dialect = DIALECTS[host.kind];
    let marker: Marker | undefined;
    if (dialect.requireTransaction) await dialect.requireTransaction(connection);
    try {
      // The end of this savepoint proves that the lock and the marker belong to the transaction that we were given.
      const { session, before, plan } = await connection.savepoint(async () => {
        const session = database.sessionOn(connection.sql, await this.#requireSameDatabase(connection));
        const before = await this.#catchUp(host, session, await this.#lock(connection, session));
        const options = { actor, now: await readTime(session), uncommitted: before.edits };
        const plan = await running.run(() => runWork(replica, work, options));
        marker = new Marker(session);
        if (plan.edits.length > 0) await marker.add();
        if (!isSameHead(before.start, replica.head)) await lockLost(session);
        return { session, before, plan };
      });
      await dialect.requireTransaction?.(connection);
      if (plan.edits.length === 0) return plan.result;

      const { start, head: from, edits } = before;
      const { head } = await connection.savepoint(async () => {
        const saved = await replica.save(session, new Draft(replica.state, edits), plan, { start, from });
        await marker?.remove();
        return saved;
      });
      this.#progress.set(host.key, { start, head, edits: [...edits, ...plan.edits] });
      host.afterCommit?.(this.#afterCommit);
      return plan.result;
    } catch (error) {
      await marker?.remove().catch(() => undefined);
      throw error;
    }
  }

  async #requireSameDatabase(connection: HostConnection): Promise<ServerInfo> {
    const { database, sync } = this.parts;
    const isOn = (server: ServerInfo): Promise<boolean> =>
      DIALECTS[database.kind].isOn(connection, server, database);
    const known = database.own.server;
    if (known && (await isOn(known))) return known;
    // The server may have restarted since the store last heard from it.
    await sync();
    const { server } = database.own;
    if (!server) throw new KetoneError('unavailable', 'The database is unavailable (connection lost)');
    if (await isOn(server)) return server;
    throw onAnotherDatabase(
      database.kind === 'sqlite' ? 'it has another file' : 'its server or its database differs',
    );
  }

  async #lock(connection: HostConnection, session: Session): Promise<Head> {
    const { database, replica, queue } = this.parts;
    if (database.kind !== 'sqlite') return DIALECTS[database.kind].lock(connection, session);
    // Through an ORM there is only one attempt, so it is not made while a write of this store has the file.
    for (const deadline = performance.now() + HOST_WAIT_MS; replica.isWriting; await sleep(RETRY_MS)) {
      if (performance.now() > deadline) throw new DatabaseBusy();
    }
    const head = await sqliteHost.lock(connection, session);
    const lockAgain = (): Promise<boolean> =>
      database
        .transaction('write', () => Promise.resolve(true), { ...PROMPT, busyMs: 0 })
        .catch((error: unknown) => {
          if (error instanceof DatabaseBusy) return false;
          throw error;
        });
    // A second copy of libsql passes every other test, and does not see the first one's lock.
    if (await queue.run(lockAgain)) throw needsLibsql();
    return head;
  }

  /**
   * The host's snapshot may be older than the head that it has locked, and it cannot tell its own rows from
   * committed ones. So the replica syncs as it always does, and whatever then separates the two heads is the host's.
   */
  async #catchUp(host: Host, session: Session, head: Head): Promise<Progress> {
    const { replica, sync } = this.parts;
    const known = this.#progress.get(host.key);
    if (known && isSameHead(known.head, head) && isSameHead(known.start, replica.head)) return known;
    // In a cluster, the host's node and the replica may both be behind.
    if (session.server.isGalera || !isSameHead(head, replica.head)) await sync();
    const start = replica.head;
    if (isSameHead(head, start)) return { start, head, edits: [] };
    const copy = { state: replica.state, unreadable: new Unreadable() };
    const steps = await loadSteps(session, copy, start, head);
    if (steps && copy.unreadable.errors().size === 0) return { start, head, edits: steps.edits };
    if (session.server.isGalera) await lockLost(session);
    throw onAnotherDatabase("its Ketone tables have another history than the store's");
  }
}

/**
 * Another write has committed although the host had the lock. In a cluster, the host's node will soon abort its
 * transaction, and the host should get that conflict from its own driver.
 */
async function lockLost(session: Session): Promise<never> {
  const deadline = performance.now() + (session.server.isGalera ? HOST_WAIT_MS : 0);
  for (; performance.now() < deadline; await sleep(RETRY_MS)) await lockHead(session);
  throw new DatabaseBusy();
}
