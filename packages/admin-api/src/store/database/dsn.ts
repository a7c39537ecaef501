import { misconfigured } from '@ketone/engine/internal';

export interface FileAddress {
  readonly kind: 'sqlite';
  readonly path: string;
}

export interface ServerAddress {
  readonly kind: 'mysql' | 'postgres';
  /** A name, an IP address or the path of a socket. */
  readonly host: string;
  readonly port: number;
  readonly database: string;
  readonly username: string | undefined;
  /** The likelier reading first, where `%` could be an escape or itself. */
  readonly passwords: readonly (string | undefined)[];
  readonly parameters: ReadonlyMap<string, string>;
}

export const IN_MEMORY = ':memory:';

const SCHEMES = new Map<string, ServerAddress['kind']>([
  ['mysql', 'mysql'],
  ['mariadb', 'mysql'],
  ['postgres', 'postgres'],
  ['postgresql', 'postgres'],
]);
const DEFAULT_PORTS = { mysql: 3306, postgres: 5432 };
const LONGEST_DSN = 8192;

const HOST = String.raw`(\[[\da-fA-F:.]+\]|[\w.-]*)(?::(\d+))?`;
const QUERY = String.raw`(?:\?((?:[\w.-]+=[^&]*(?:&|$))*))?`;
const AFTER_CREDENTIALS = new RegExp(
  String.raw`^(?:${HOST}|tcp\(${HOST}\)|\(${HOST}\)|unix\((/[^)@]+)\))/([^/?@\s]+)${QUERY}$`,
);

/** No message repeats any part of the DSN, since a mistyped one can have its password anywhere. */
export function badDsn(problem: string): Error {
  return misconfigured(`The DSN ${problem}`);
}

export function parseDsn(dsn: unknown): FileAddress | ServerAddress {
  if (typeof dsn !== 'string') throw badDsn('must be a string');
  if (dsn.length > LONGEST_DSN) throw badDsn(`is longer than ${LONGEST_DSN} characters`);
  const text = dsn.trim();
  if (/\p{Cc}/u.test(text)) throw badDsn('holds a control character');
  if (text === 'memory') return { kind: 'sqlite', path: IN_MEMORY };

  const [, scheme = '', rest = ''] = /^(\w+):\/\/(.*)$/s.exec(text) ?? [];
  if (scheme.toLowerCase() === 'sqlite') return parseFile(rest);
  const kind = SCHEMES.get(scheme.toLowerCase());
  if (!kind) throw badDsn('must be "memory" or start with sqlite://, mysql:// or postgres://');
  return parseServer(kind, rest);
}

function parseFile(path: string): FileAddress {
  if (path === '') throw badDsn('needs the path of a file, as in sqlite://./ketone.db');
  if (path.includes('?')) throw badDsn('of a SQLite file takes no parameters');
  // The driver would read such a path as the address of a remote database.
  if (/^[a-z]{2,}:/i.test(path)) throw badDsn('of a SQLite file must hold a plain path');
  return { kind: 'sqlite', path: path.replace(/^\/(?=[a-z]:[\\/])/i, '') };
}

/** A password may hold `@`, `:`, `/` and `?`, so the credentials end wherever a whole address follows. */
function parseServer(kind: ServerAddress['kind'], text: string): ServerAddress {
  const starts = [0, ...Array.from(text.matchAll(/@/g), ({ index }) => index + 1)];
  const readings = starts.flatMap((start) => {
    const parts = AFTER_CREDENTIALS.exec(text.slice(start));
    return parts ? { credentials: text.slice(0, Math.max(start - 1, 0)), parts } : [];
  });
  const [reading] = readings;
  if (!reading) {
    throw badDsn(
      `needs a host, a numeric port if any, and a database: ${kind}://user:password@host:port/database`,
    );
  }

  const [, urlHost, urlPort, tcpHost, tcpPort, bareHost, barePort, socket, database = '', query] =
    reading.parts;
  // What looks like a parameter with an @ may be the end of a password, and must reach no host or message.
  if (query?.includes('@')) {
    throw badDsn('can be read in two ways; write each @ in its password or parameters as %40');
  }
  const parameters = parseParameters(query ?? '');
  // As in libpq, a parameter can stand for a part of the address.
  const take = (name: string): string | undefined => {
    const value = kind === 'postgres' ? parameters.get(name) : undefined;
    if (value !== undefined) parameters.delete(name);
    return value;
  };
  const port = Number(take('port') ?? urlPort ?? tcpPort ?? barePort ?? DEFAULT_PORTS[kind]);
  if (!Number.isInteger(port) || port < 1 || port > 65535) throw badDsn('has a port outside 1 to 65535');
  const host = (take('host') ?? socket ?? urlHost ?? tcpHost ?? bareHost ?? '').replace(/^\[(.*)\]$/, '$1');
  const [, username = '', password] = /^([^:]*)(?::(.*))?$/s.exec(reading.credentials) ?? [];
  // Go's driver takes a password literally, and a URL escapes it.
  const passwords = password === undefined ? [undefined] : [...new Set([decode(password), password])];
  if (urlHost === undefined) passwords.reverse();
  const named = take('password');
  return {
    kind,
    host: host === '' ? '127.0.0.1' : host,
    port,
    database: decode(database),
    username: take('user') ?? (username === '' ? undefined : decode(username)),
    passwords: named === undefined ? passwords : [named],
    parameters,
  };
}

function parseParameters(query: string): Map<string, string> {
  const parameters = new Map<string, string>();
  for (const [, name = '', value = ''] of query.matchAll(/([^=&]+)=([^&]*)/g)) {
    const decoded = decode(value);
    if ((parameters.get(name) ?? decoded) !== decoded) throw badDsn('gives one parameter two values');
    parameters.set(name, decoded);
  }
  return parameters;
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
