import { KetoneError } from '@ketone/engine';
import { Draft } from '@ketone/engine/internal/state';
import type { ServerInfo } from '../database/dialect.js';
import { isSameHead, readTime } from '../head.js';
import { originOf } from '../origin.js';
import { callInTurn } from './host-calls.js';
import type { HostConnection } from './host-connection.js';
import type { StoreParts } from './host-dialect.js';
import { lockLost, readProgress, type Progress } from './host-progress.js';
import { mysqlHost, postgresHost } from './host-servers.js';
import { sqliteHost } from './host-sqlite.js';
import { onAnotherDatabase, type Host } from './host.js';
import { Marker } from './marker.js';
import { runWork, type TransactionWork } from './run-work.js';

const DIALECTS = { sqlite: sqliteHost, mysql: mysqlHost, postgres: postgresHost };

/** Writes inside transactions of the host's. It never changes the replica, which learns only from committed rows. */
export class HostWriter {
  /** Saves the next call from reading what the earlier ones wrote. It counts only while both heads still match. */
  readonly #progress = new WeakMap<object, Progress>();
  /** The commit has succeeded by then, so a failure only shows in `sync-error`, and a poll makes up for it. */
  readonly #afterCommit = (): Promise<void> => this.parts.sync().catch(() => undefined);

  constructor(private readonly parts: StoreParts) {}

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
    let added: Marker | undefined;
    if (dialect.requireTransaction) await dialect.requireTransaction(connection);
    try {
      // The end of this savepoint proves that the lock and the marker belong to the transaction that we were given.
      const { session, before, plan, marker } = await connection.savepoint(async () => {
        const session = database.sessionOn(connection.sql, await this.#requireSameDatabase(connection));
        const head = await dialect.lock(connection, session, this.parts);
        const before = await readProgress(this.parts, session, head, this.#progress.get(host.key));
        const options = { actor, now: await readTime(session), uncommitted: before.edits };
        const plan = await running.run(() => runWork(replica, work, options));
        const marker = (added = new Marker(session));
        if (plan.edits.length > 0) await marker.add();
        if (!isSameHead(before.start, replica.head)) await lockLost(session);
        return { session, before, plan, marker };
      });
      await dialect.requireTransaction?.(connection);
      if (plan.edits.length === 0) return plan.result;

      const { start, head: from, edits } = before;
      // All the calls in one transaction of the host's are one transaction in the history.
      const earlier = edits.length > 0 ? originOf(from.token) : undefined;
      const origin = earlier?.operation === 'remove-subject' ? earlier : { ...plan.origin, within: true };
      const { head } = await dialect.saveWhole(connection, marker, async () => {
        const saved = await replica.save(
          session,
          new Draft(replica.state, edits),
          { ...plan, origin },
          { start, from },
        );
        await marker.remove();
        return saved;
      });
      this.#progress.set(host.key, { start, head, edits: [...edits, ...plan.edits] });
      host.afterCommit?.(this.#afterCommit);
      return plan.result;
    } catch (error) {
      await added?.remove().catch(() => undefined);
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
}
