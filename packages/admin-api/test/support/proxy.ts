import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { onTestFinished } from 'vitest';

const DEFAULT_PORTS = { mysql: 3306, postgres: 5432 };

/**
 * Listens on loopback in place of a test database until the test ends, and gives the `dsn` that leads through it.
 * `join(client, server)` gets both sockets of each connection. A concurrent test must pass its `context`.
 */
export async function standIn(database, join, { context = { onTestFinished }, host = '127.0.0.1' } = {}) {
  const url = new URL(database.dsn);
  const address = { host: url.hostname, port: Number(url.port || DEFAULT_PORTS[database.kind]) };
  const sockets = new Set();
  const listener = createServer({ allowHalfOpen: true }, (client) => {
    const server = connect(address);
    for (const socket of [client, server]) sockets.add(socket.setNoDelay().on('error', () => undefined));
    join(client, server);
  });
  await once(listener.listen(0, host), 'listening');
  context.onTestFinished(() => {
    listener.close();
    for (const socket of sockets) socket.destroy();
  });
  return Object.assign(url, { host: `${host}:${listener.address().port}` }).href;
}

/**
 * A TCP proxy that can fail in two ways. To `drop` is to close a connection. To `hang` is to pass nothing
 * more on, ever: neither data nor the news that one side has closed.
 */
export async function startProxy(database, context) {
  const links = new Set();
  const sent = [];
  let outage, trap;

  function join(client, server) {
    let isDead = false;
    let onAnswer;
    const link = {
      hang: () => (isDead = true),
      drop() {
        isDead = true;
        client.destroy();
        server.destroy();
      },
    };
    links.add(link);
    client.on('data', (chunk) => {
      if (isDead) return;
      sent.push(chunk.toString('latin1'));
      if (trap?.isSprungBy(sent.at(-1))) {
        const { fault, when, sprung } = trap;
        trap = undefined;
        onAnswer = () => sprung(link[fault]());
        if (when === 'before') return onAnswer();
      }
      server.write(chunk);
    });
    server.on('data', (chunk) => (onAnswer ? onAnswer() : isDead || client.write(chunk)));
    client.on('end', () => isDead || server.end());
    server.on('end', () => isDead || client.end());
    if (outage) link[outage]();
  }

  return {
    dsn: await standIn(database, join, { context }),
    /** What the clients have sent, as text. */
    sent,
    /** Every connection fails, and so does each new one. */
    fail(fault) {
      outage = fault;
      for (const link of links) link[fault]();
    },
    /** New connections work again. */
    recover() {
      outage = trap = undefined;
    },
    /** Resolves when one connection has failed `before` or `after` the server ran the first message that passes the test. */
    failAt: (isSprungBy, fault, when) =>
      new Promise((sprung) => (trap = { isSprungBy, fault, when, sprung })),
  };
}
