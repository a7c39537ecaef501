import { allAtOnce, notInTransaction, onAnotherDatabase, type Host } from '../../store/transactions/host.js';
import { hasMethods } from '../shape.js';

/** Each of Drizzle's classes has its name under this key, which survives minifying. */
const ENTITY_KIND = Symbol.for('drizzle:entityKind');
const KINDS = new Map<unknown, Host['kind']>([
  ['PgTransaction', 'postgres'],
  ['MySqlTransaction', 'mysql'],
  ['SQLiteTransaction', 'sqlite'],
]);

interface Drizzle extends Record<'execute' | 'all' | 'run', (query: object) => PromiseLike<unknown>> {
  /** A nested transaction shares it with its parent. */
  readonly session?: object;
}

export function drizzleHost(within: unknown): Host | undefined {
  if (!hasMethods(within, 'select', 'transaction') || !(ENTITY_KIND in (within as object).constructor))
    return undefined;
  if (!hasMethods(within, 'rollback')) throw notInTransaction('pass what db.transaction() gives, and not db');
  const transaction = within as Drizzle;
  const kind = kindOf(transaction.constructor);
  const run: Host['query'] = async (sql, params, returnsRows) => {
    // Drizzle takes any object that can give its SQL.
    const query = { getSQL: () => ({ toQuery: () => ({ sql, params }) }) };
    if (kind === 'sqlite') return returnsRows ? transaction.all(query) : transaction.run(query);
    const result = await transaction.execute(query);
    if (kind === 'mysql') return (result as unknown[])[0];
    // postgres.js gives the rows themselves.
    return (result as { rows?: unknown }).rows ?? result;
  };
  return { kind, key: transaction.session ?? transaction, query: run, sendTogether: allAtOnce(run) };
}

function kindOf(type: object | null): Host['kind'] {
  if (!type) throw onAnotherDatabase('it is not on MySQL, PostgreSQL or SQLite');
  return KINDS.get(Reflect.get(type, ENTITY_KIND)) ?? kindOf(Reflect.getPrototypeOf(type));
}
