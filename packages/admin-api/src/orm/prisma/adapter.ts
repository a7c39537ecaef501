import { invalid } from '@ketone/engine/internal/errors';
import { unsupportedFilter, type SqlValue } from '@ketone/engine/internal/filters';
import { toPieces } from '../pieces.js';
import { hasMethods } from '../shape.js';
import { markedFilter, startsMarker, type MarkedFilter } from './markers.js';

interface Statement {
  readonly sql: string;
  readonly args: readonly unknown[];
  readonly argTypes: readonly unknown[];
}

type Method = (...parameters: unknown[]) => unknown;

const NAME = '(?:"(?:[^"]|"")*"|`(?:[^`]|``)*`)';
const PARAMETER = String.raw`\?|\$\d+`;
/** Two equalities on one column, as a marker has; or a parameter; or a name, a string or a comment, to skip over it. */
const TOKEN = new RegExp(
  String.raw`((?:${NAME}\.)+)(${NAME}) = (${PARAMETER}) AND \1\2 = (${PARAMETER})|(${PARAMETER})|${NAME}|'[^']*'|/\*.*?\*/`,
  'gs',
);
const ANY_SCALAR = { scalarType: 'unknown', arity: 'scalar' };

const wrapped = new WeakSet<object>();

/**
 * Lets a driver adapter run the filters of `whereAllowed`. Other statements pass through it unchanged.
 *
 * @example
 * const prisma = new PrismaClient({ adapter: withRowFilters(new PrismaPg({ connectionString })) });
 */
export function withRowFilters<Adapter extends { connect(): Promise<unknown> }>(adapter: Adapter): Adapter {
  if (!hasMethods(adapter, 'connect') || !('provider' in adapter))
    throw invalid('adapter', 'must be a driver adapter of Prisma, such as new PrismaPg(options)');
  const proxy = intercept(adapter);
  wrapped.add(proxy);
  return proxy;
}

export function runsRowFilters(adapter: unknown): boolean {
  return wrapped.has(adapter as object);
}

/** Serves for the adapter, its connection and a transaction alike. */
function intercept<Target extends object>(target: Target): Target {
  return new Proxy(target, {
    get(_, key): unknown {
      const member: unknown = Reflect.get(target, key);
      if (typeof member !== 'function' || key === 'constructor') return member;
      const method = (member as Method).bind(target);
      if (key === 'queryRaw' || key === 'executeRaw')
        return async (statement: Statement) => await method(withFilters(statement));
      if (key === 'connect' || key === 'startTransaction')
        return async (...parameters: unknown[]) => intercept((await method(...parameters)) as object);
      return method;
    },
  });
}

/** Replaces each marker with its filter, and numbers the parameters anew. */
function withFilters(statement: Statement): Statement {
  if (!statement.args.some(startsMarker)) return statement;
  const args: unknown[] = [];
  const argTypes: unknown[] = [];
  let position = 0;
  const indexOf = (parameter: string): number =>
    parameter === '?' ? position++ : Number(parameter.slice(1)) - 1;
  const bind = (like: string, value: unknown, type: unknown): string => {
    argTypes.push(type);
    args.push(value);
    return like === '?' ? like : `$${args.length}`;
  };
  const keep = (like: string, index: number): string =>
    bind(like, statement.args[index], statement.argTypes[index]);

  let replaced = 0;
  const sql = statement.sql.replace(TOKEN, (token, ...groups: (string | undefined)[]) => {
    const [table = '', column = '', first, second, lone] = groups;
    if (lone !== undefined) return keep(lone, indexOf(lone));
    if (first === undefined || second === undefined) return token;
    const [a, b] = [indexOf(first), indexOf(second)];
    if (!startsMarker(statement.args[a]))
      return `${table}${column} = ${keep(first, a)} AND ${table}${column} = ${keep(second, b)}`;
    const filter = markedFilter(statement.args[b]);
    if (!filter)
      throw refusal('pass what whereAllowed gives to Prisma as it is, and not a copy through JSON');
    replaced++;
    return write(filter, table, (value) => bind(first, value, ANY_SCALAR));
  });
  // Without a marker, the app's own value happened to equal a marker's first, and the statement is not ours to change.
  return replaced > 0 ? { ...statement, sql, args, argTypes } : statement;
}

function write({ parts, columns }: MarkedFilter, table: string, bind: (value: SqlValue) => string): string {
  const mark = table.charAt(0);
  const column = (index: number): string =>
    table + mark + (columns[index] ?? '').replaceAll(mark, mark + mark) + mark;
  return `(${toPieces(parts, { text: (text) => text, value: bind, column }).join('')})`;
}

function refusal(reason: string): Error {
  return unsupportedFilter({ policy: undefined, reason });
}
