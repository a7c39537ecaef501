import { LOCK_WAIT_SECONDS, type ConnectionState, type ServerInfo, type Sql } from './dialect.js';

/** Aurora's readers set only the second. */
export const IS_READ_ONLY = '(@@global.read_only OR @@global.innodb_read_only)';
/** mysql2 cannot quote values in this sql_mode. */
export const NO_ESCAPES = 'NO_BACKSLASH_ESCAPES';
/** The bit of the protocol's server status that says that a transaction is open. */
const SERVER_STATUS_IN_TRANS = 1;

type Settings = Record<'server' | 'read_only' | 'mode' | 'packet' | 'commits' | 'completion', unknown>;

export async function readSettings(sql: Sql): Promise<Partial<Settings>> {
  const [settings] = await sql<Settings>(
    `SELECT CONCAT_WS('/', @@hostname, @@port, @@server_id, DATABASE()) AS server, ${IS_READ_ONLY} AS read_only,
     @@session.sql_mode AS mode, @@max_allowed_packet AS packet, @@session.autocommit AS commits,
     @@session.completion_type AS completion`,
  );
  return settings ?? {};
}

/** Whatever the server's defaults are, each poll on this connection then reads the latest committed state. */
export async function setUp(sql: Sql): Promise<ServerInfo> {
  const { server, read_only, mode, packet, commits, completion } = await readSettings(sql);
  const [galera] = await sql<{ Value: unknown }>("SHOW GLOBAL VARIABLES LIKE 'wsrep_on'");
  const isGalera = String(galera?.Value) === 'ON';

  const changes = [
    `lock_wait_timeout = ${LOCK_WAIT_SECONDS}`,
    `innodb_lock_wait_timeout = ${LOCK_WAIT_SECONDS}`,
  ];
  // With either of these, a transaction stays open and every poll reads the same snapshot.
  if (Number(commits) === 0) changes.push('autocommit = 1');
  if (!endsAtCommit(completion)) changes.push('completion_type = 0');
  const modes = String(mode).split(',');
  if (modes.includes(NO_ESCAPES))
    changes.push(`sql_mode = '${modes.filter((name) => name !== NO_ESCAPES).join(',')}'`);
  // A read waits until the node has applied the cluster's writes, and fails outside the primary component.
  if (isGalera) changes.push('wsrep_sync_wait = 1', 'wsrep_dirty_reads = OFF');
  await sql(`SET ${changes.map((change) => `SESSION ${change}`).join(', ')}`);

  return {
    serverId: String(server),
    isReadOnly: Number(read_only) === 1,
    isGalera,
    maxStatementBytes: Number(packet),
  };
}

export async function stateOf(sql: Sql): Promise<ConnectionState | undefined> {
  // A statement without rows is answered with the server's status.
  const { serverStatus } = (await sql('DO 0')) as unknown as { serverStatus: number };
  if (serverStatus & SERVER_STATUS_IN_TRANS) return undefined;
  const { server, read_only, mode, commits, completion } = await readSettings(sql);
  let unsupported: string | undefined;
  if (String(mode).includes(NO_ESCAPES)) {
    unsupported = `The sql_mode ${NO_ESCAPES} is not supported: mysql2 cannot quote values in it`;
  } else if (Number(commits) === 0) {
    unsupported = "autocommit must be on in the DataSource's connections";
  }
  const hasUsualSettings =
    unsupported === undefined && endsAtCommit(completion) && (await writesAsUsual(sql));
  return { serverId: String(server), isReadOnly: Number(read_only) === 1, hasUsualSettings, unsupported };
}

/** A session can refuse every write, or keep its writes from the replicas. */
async function writesAsUsual(sql: Sql): Promise<boolean> {
  // MariaDB before 11.1 has only tx_read_only, and MySQL has only transaction_read_only.
  const rows = await sql<{ Variable_name: unknown; Value: unknown }>(
    "SHOW SESSION VARIABLES WHERE Variable_name IN ('sql_log_bin', 'transaction_read_only', 'tx_read_only')",
  );
  return rows.every(
    (row) => String(row.Value) === (String(row.Variable_name) === 'sql_log_bin' ? 'ON' : 'OFF'),
  );
}

/** With another `completion_type`, COMMIT begins a new transaction or closes the connection. */
function endsAtCommit(completionType: unknown): boolean {
  return ['NO_CHAIN', '0'].includes(String(completionType));
}
