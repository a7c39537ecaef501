import { badDsn, decode, parseKeywords, parseQuery, type DsnParameters } from './dsn-parameters.js';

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
  /** All of them, also those that stand for a part of the address. */
  readonly parameters: DsnParameters;
}

/** The parts of an address that stand before the parameters. */
type UrlParts = Partial<
  Pick<ServerAddress, 'host' | 'database' | 'username' | 'passwords'> & { port: string }
>;

export const IN_MEMORY = ':memory:';

const SCHEMES = new Map<string, ServerAddress['kind']>([
  ['mysql', 'mysql'],
  ['mariadb', 'mysql'],
  ['postgres', 'postgres'],
  ['postgresql', 'postgres'],
]);
const DEFAULT_PORTS = { mysql: 3306, postgres: 5432 };
const LONGEST_DSN = 8192;

const HOST = String.raw`(\[[\da-fA-F:.]+\]|%2[fF][\w.%-]*|[\w.-]*)(?::(\d+))?`;
const QUERY = String.raw`(?:\?((?:[\w.-]+=[^&]*(?:&|$))*))?`;
const AFTER_CREDENTIALS = new RegExp(
  String.raw`^(?:${HOST}|tcp\(${HOST}\)|\(${HOST}\)|unix\((/[^)@]+)\))/([^/?@\s]+)${QUERY}$`,
);

/** The parameters that can stand for a part of the address. */
export const ADDRESS_PARAMETERS = {
  mysql: ['user', 'password', 'socket', 'socketPath'],
  postgres: ['user', 'password', 'host', 'port', 'dbname'],
};

export function parseDsn(dsn: unknown): FileAddress | ServerAddress {
  if (typeof dsn !== 'string') throw badDsn('must be a string');
  if (dsn.length > LONGEST_DSN) throw badDsn(`is longer than ${LONGEST_DSN} characters`);
  const text = dsn.trim();
  if (/\p{Cc}/u.test(text)) throw badDsn('holds a control character');
  if (text === 'memory') return { kind: 'sqlite', path: IN_MEMORY };
  if (/^\w+ *=/.test(text)) return toAddress('postgres', {}, parseKeywords(text));

  const [, scheme = '', rest = ''] = /^(?:jdbc:)?(\w+):\/\/(.*)$/s.exec(text) ?? [];
  if (scheme.toLowerCase() === 'sqlite') return parseFile(rest);
  const kind = SCHEMES.get(scheme.toLowerCase());
  if (!kind) throw badDsn('must be "memory" or start with sqlite://, mysql:// or postgres://');
  return parseUrl(kind, rest);
}

function parseFile(path: string): FileAddress {
  if (path === '') throw badDsn('needs the path of a file, as in sqlite://./ketone.db');
  if (path.includes('?')) throw badDsn('of a SQLite file takes no parameters');
  // The driver would read such a path as the address of a remote database.
  if (/^[a-z]{2,}:/i.test(path)) throw badDsn('of a SQLite file must hold a plain path');
  return { kind: 'sqlite', path: path.replace(/^\/(?=[a-z]:[\\/])/i, '') };
}

/** A password may hold `@`, `:`, `/` and `?`, so the credentials end wherever a whole address follows. */
function parseUrl(kind: ServerAddress['kind'], text: string): ServerAddress {
  const starts = [0, ...Array.from(text.matchAll(/@/g), ({ index }) => index + 1)];
  const readings = starts.flatMap((start) => {
    const parts = AFTER_CREDENTIALS.exec(text.slice(start));
    return parts ? { credentials: text.slice(0, Math.max(start - 1, 0)), parts } : [];
  });
  const [reading] = readings;
  if (!reading) {
    throw badDsn(
      `needs a host (only one), a numeric port if any, and a database: ${kind}://user:password@host:port/database`,
    );
  }

  const [, urlHost, urlPort, tcpHost, tcpPort, bareHost, barePort, socket, database = '', query] =
    reading.parts;
  // What looks like a parameter with an @ may be the end of a password, and must reach no host or message.
  if (query?.includes('@')) {
    throw badDsn('can be read in two ways; write each @ in its password or parameters as %40');
  }
  const [, username = '', password] = /^([^:]*)(?::(.*))?$/s.exec(reading.credentials) ?? [];
  // Go's driver takes a password literally, and a URL escapes it.
  const passwords = password === undefined ? [undefined] : [...new Set([decode(password), password])];
  if (urlHost === undefined) passwords.reverse();
  const parts = {
    host: socket ?? decode(urlHost ?? tcpHost ?? bareHost ?? ''),
    port: urlPort ?? tcpPort ?? barePort,
    database: decode(database),
    username: username === '' ? undefined : decode(username),
    passwords,
  };
  return toAddress(kind, parts, parseQuery(query ?? ''));
}

/** As in libpq, a parameter wins over the same part of the URL. */
function toAddress(kind: ServerAddress['kind'], url: UrlParts, parameters: DsnParameters): ServerAddress {
  const given = (name: string): string | undefined =>
    ADDRESS_PARAMETERS[kind].includes(name) ? parameters.get(name) : undefined;

  // Prisma allows parentheses around the path.
  const socket = (given('socket') ?? given('socketPath'))?.replace(/^\((.*)\)$/s, '$1');
  if (socket?.startsWith('/') === false) throw badDsn('must give the whole path of its socket');
  const host = (socket ?? given('host') ?? url.host ?? '').replace(/^\[(.*)\]$/s, '$1') || '127.0.0.1';
  if (!host.startsWith('/') && /[,=\s]/.test(host))
    throw badDsn('must name only one host, and nothing beside it');
  const port = Number(given('port') ?? url.port ?? DEFAULT_PORTS[kind]);
  if (!Number.isInteger(port) || port < 1 || port > 65535) throw badDsn('has a port outside 1 to 65535');
  const database = given('dbname') ?? url.database;
  if (!database) throw badDsn('needs the name of a database in dbname');
  const username = given('user') ?? url.username;

  // Our messages and the server's repeat these values.
  const settings = [...parameters].filter(([name]) => !/^(ssl|(ssl)?password)$/.test(name));
  for (const text of [host, database, username ?? '', ...settings.map(([, value]) => value)]) {
    if (/password *=/i.test(text))
      throw badDsn('has its password inside another value; check the separators');
    if (/\p{Cc}/u.test(text)) throw badDsn('holds a control character');
  }
  const password = given('password');
  const passwords = password === undefined ? (url.passwords ?? [undefined]) : [password];
  return { kind, host, port, database, username, passwords, parameters };
}
