import { once } from 'node:events';
import { TLSSocket } from 'node:tls';
import { standIn } from './proxy.js';

const POSTGRES_TLS_REQUEST = Buffer.from([0, 0, 0, 8, 4, 210, 22, 47]);
/** CLIENT_SSL, within the second byte of MySQL's capability flags. */
const MYSQL_TLS_FLAG = 0x08;
const MYSQL_TLS_REQUEST_BYTES = 36;
/** MySQL 8 and later send such a packet before the one that ends the sign-in. */
const MYSQL_MORE_DATA = 1;

async function read(socket, bytes) {
  for (;;) {
    const data = socket.read(bytes);
    if (data) return data;
    await once(socket, 'readable');
  }
}

async function readMysqlPacket(socket) {
  const header = await read(socket, 4);
  return Buffer.concat([header, await read(socket, header.readUIntLE(0, 3))]);
}

/** PgBouncer refuses a first message that comes in pieces. */
async function readPostgresStart(socket) {
  const length = await read(socket, 4);
  return Buffer.concat([length, await read(socket, length.readUInt32BE() - 4)]);
}

async function greetAsPostgres(client, server, encrypt) {
  let first = await readPostgresStart(client);
  if (first.equals(POSTGRES_TLS_REQUEST)) {
    client.write(encrypt ? 'S' : 'N');
    client = encrypt?.(client) ?? client;
    first = await readPostgresStart(client);
  }
  server.write(first);
  return client;
}

async function greetAsMysql(client, server, encrypt) {
  const greeting = await readMysqlPacket(server);
  // The flags follow the server's version, a connection id, 8 random bytes and a zero.
  const flags = greeting.indexOf(0, 5) + 15;
  greeting[flags] = encrypt ? greeting[flags] | MYSQL_TLS_FLAG : greeting[flags] & ~MYSQL_TLS_FLAG;
  client.write(greeting);
  let packet = await readMysqlPacket(client);
  if (packet.length !== MYSQL_TLS_REQUEST_BYTES) {
    server.write(packet);
    return client;
  }

  // The server never sees the request for TLS, so its packet numbers are one behind until it has answered.
  const secure = encrypt(client);
  packet = await readMysqlPacket(secure);
  packet[3]--;
  packet[5] &= ~MYSQL_TLS_FLAG;
  server.write(packet);
  let answer;
  do {
    answer = await readMysqlPacket(server);
    answer[3]++;
    secure.write(answer);
  } while (answer[4] === MYSQL_MORE_DATA);
  return secure;
}

/**
 * Makes a test database look like a server with this certificate, or without TLS if there is none.
 * `signIns` has `'clear'`, `'tls'` or `'mutual'` for each connection on which a client began to sign in.
 */
export async function startTlsProxy(database, certificate, options) {
  const signIns = [];
  const encrypt =
    certificate &&
    ((socket) =>
      new TLSSocket(socket, { isServer: true, requestCert: true, ...certificate }).on('error', () =>
        socket.destroy(),
      ));

  async function join(socket, server) {
    const client = await (database.kind === 'mysql' ? greetAsMysql : greetAsPostgres)(
      socket,
      server,
      encrypt,
    );
    signIns.push(client.encrypted ? (client.getPeerCertificate().raw ? 'mutual' : 'tls') : 'clear');
    client.pipe(server).pipe(client);
  }

  const dsn = await standIn(
    database,
    (client, server) => join(client, server).catch(() => server.destroy()),
    options,
  );
  return { dsn, signIns };
}
