import { realpathSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Database } from '../database/database.js';
import { RevisionRow } from '../database/entities.js';
import { DatabaseBusy } from '../database/failures.js';
import { PROMPT } from '../database/timeouts.js';
import { readHead } from '../head.js';
import type { HostConnection } from './host-connection.js';
import { HOST_WAIT_MS, type HostDialect } from './host-dialect.js';
import { hasCode, hasMessage, hostFailure, transactionEnded } from './host-errors.js';
import { needsLibsql } from './host.js';

const RETRY_MS = 2;

export const sqliteHost: HostDialect = {
  async requireTransaction({ host, sql }) {
    try {
      await host.query('BEGIN', [], false);
    } catch (error) {
      if (hasMessage(error, /within a transaction/)) return;
      throw hostFailure(error);
    }
    await sql('ROLLBACK');
    throw transactionEnded();
  },

  // Neither statement reads the file, which would tie the transaction to a snapshot before it has the lock.
  async isOn({ host, sql }, _server, { file }) {
    try {
      await host.query("SELECT vector('[1]') IS NULL AS missing", [], true);
    } catch (error) {
      throw hasMessage(error, /no such function/) ? needsLibsql() : hostFailure(error);
    }
    const [main] = await sql<{ file: string }>('PRAGMA database_list');
    return file !== undefined && isSameFile(main?.file ?? '', file);
  },

  /** A busy timeout would block the thread, and with it a holder of the lock in this process. */
  async lock(connection, session, { database, replica, queue }) {
    const deadline = performance.now() + HOST_WAIT_MS;
    // Through an ORM there is only one attempt, so it is not made while a write of this store has the file.
    while (replica.isWriting) await pauseBefore(deadline);
    const [before] = await connection.sql<{ timeout: unknown }>('PRAGMA busy_timeout');
    await connection.sql('PRAGMA busy_timeout = 0');
    try {
      await writeWhenFree(
        connection,
        `UPDATE ${session.path(RevisionRow)} SET id = 1 WHERE id = 1`,
        deadline,
      );
    } finally {
      await connection.sql(`PRAGMA busy_timeout = ${Number(before?.timeout)}`);
    }
    // A second copy of libsql passes every other test, and does not see the first one's lock.
    if (await queue.run(() => canLock(database))) throw needsLibsql();
    return readHead(session);
  },

  // The driver answers at once. With the writes held back, the event loop does not turn between them.
  saveWhole: (connection, _marker, save) => connection.savepoint(() => connection.writeTogether(save)),
};

/** libsql leaves a prepared statement running when it finds the file locked, so only `exec` can be repeated. */
async function writeWhenFree(
  { host, sql }: HostConnection,
  statement: string,
  deadline: number,
): Promise<void> {
  if (!host.exec) {
    await sql(statement);
    return;
  }
  for (;;) {
    try {
      await host.exec(statement);
      return;
    } catch (error) {
      if (!hasCode(error, /^SQLITE_BUSY$/) || hasCode(error, /^SQLITE_BUSY_SNAPSHOT$/))
        throw hostFailure(error);
    }
    await pauseBefore(deadline);
  }
}

async function pauseBefore(deadline: number): Promise<void> {
  if (performance.now() > deadline) throw new DatabaseBusy();
  await sleep(RETRY_MS);
}

async function canLock(database: Database): Promise<boolean> {
  try {
    return await database.transaction('write', () => Promise.resolve(true), { ...PROMPT, busyMs: 0 });
  } catch (error) {
    if (error instanceof DatabaseBusy) return false;
    throw error;
  }
}

function isSameFile(a: string, b: string): boolean {
  try {
    return realpathSync(a) === realpathSync(b);
  } catch {
    return false;
  }
}
