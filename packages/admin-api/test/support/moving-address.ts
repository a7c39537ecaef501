import { once } from 'node:events';
import { connect, createServer } from 'node:net';

/**
 * An address on loopback that leads to the server of a URL, until the test ends. As with a name in DNS,
 * `moveTo` affects only new connections. The servers must have the same user and database.
 */
export async function movingAddress(url, context) {
  let target = new URL(url);
  const sockets = new Set();
  const listener = createServer((client) => {
    const server = connect({ host: target.hostname, port: Number(target.port) });
    for (const [from, to] of [
      [client, server],
      [server, client],
    ]) {
      sockets.add(from.setNoDelay().on('error', () => to.destroy()));
      from.pipe(to);
    }
  });
  await once(listener.listen(0, '127.0.0.1'), 'listening');
  context.onTestFinished(() => {
    listener.close();
    for (const socket of sockets) socket.destroy();
  });
  return {
    dsn: Object.assign(new URL(url), { port: listener.address().port }).href,
    moveTo: (next) => void (target = new URL(next)),
    countOpen: () => [...sockets].filter((socket) => !socket.destroyed).length / 2,
  };
}
