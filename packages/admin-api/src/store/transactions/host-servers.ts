import { misconfigured } from '@ketone/engine/internal/errors';
import { NO_ESCAPES, readSettings } from '../database/mysql-settings.js';
import { readState } from '../database/postgres.js';
import { lockHead } from '../head.js';
import { HOST_WAIT_MS, type HostDialect } from './host-dialect.js';

export const postgresHost: HostDialect = {
  isOn: async ({ sql }, server) => (await readState(sql)).serverId === server.serverId,

  async lock({ sql }, session) {
    // lock_timeout would start anew for each holder of the row. A failure undoes the setting with the savepoint.
    const limit = (value: unknown): Promise<unknown> =>
      sql("SELECT set_config('statement_timeout', $1, true) AS value", [value]);
    const [before] = await sql<{ value: string }>("SELECT current_setting('statement_timeout') AS value");
    await limit(String(HOST_WAIT_MS));
    const head = await lockHead(session);
    await limit(before?.value);
    return head;
  },

  // A commit runs the query of each open cursor WITH HOLD. This one fails, which rolls the whole transaction back.
  saveWhole: (connection, _marker, save) =>
    connection.savepoint(async () => {
      const failure = "('Await store.transaction() before you commit' || left(random()::text, 0))::int";
      await connection.sql(`DECLARE ketone_saving CURSOR WITH HOLD FOR SELECT ${failure}`);
      const saved = await save();
      await connection.sql('CLOSE ketone_saving');
      return saved;
    }),
};

export const mysqlHost: HostDialect = {
  async isOn(connection, { serverId, isGalera }) {
    // Outside a transaction MySQL accepts a savepoint, and then cannot release it.
    await connection.savepoint(() => Promise.resolve());
    const { server, mode } = await readSettings(connection.sql);
    if (String(mode).includes(NO_ESCAPES))
      throw misconfigured(`within has the sql_mode ${NO_ESCAPES}, in which mysql2 cannot quote values`);
    // Any node of a cluster will do.
    const databaseOf = (id: string): string => id.split('/').slice(3).join('/');
    return isGalera ? databaseOf(String(server)) === databaseOf(serverId) : server === serverId;
  },

  async lock({ sql }, session) {
    const [before] = await sql<Record<'row_wait' | 'table_wait', unknown>>(
      'SELECT @@session.innodb_lock_wait_timeout AS row_wait, @@session.lock_wait_timeout AS table_wait',
    );
    const limit = (row: unknown, table: unknown): Promise<unknown> =>
      sql(
        `SET SESSION innodb_lock_wait_timeout = ${Number(row)}, SESSION lock_wait_timeout = ${Number(table)}`,
      );
    await limit(HOST_WAIT_MS / 1000, HOST_WAIT_MS / 1000);
    try {
      return await lockHead(session);
    } finally {
      await limit(before?.row_wait, before?.table_wait);
    }
  },

  // Nothing can make MySQL refuse a commit, so it has to come before all of the writes or after them.
  saveWhole: (connection, marker, save) =>
    connection.savepoint((name) =>
      connection.writeTogether(async () => {
        // If the commit came first, the marker stays removed, and that stops the writes. Prisma, whose
        // savepoints have no name, refuses them itself.
        if (name !== undefined) {
          await marker.remove();
          await connection.sql(`ROLLBACK TO SAVEPOINT ${name}`);
        }
        return save();
      }),
    ),
};
