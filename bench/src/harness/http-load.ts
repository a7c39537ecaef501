import { connect } from 'node:net';
import { now } from './measure.js';
import { itemAt, times } from './random.js';

const CONNECTIONS = 16;
const PATIENCE_MS = 10_000;

/**
 * Keeps a server on loopback busy, and gives its replies a second. Each must be 200 and a flat JSON object.
 * It writes to plain sockets, because an HTTP client would cost as much as the server and hide a difference.
 */
export async function requestsPerSecond(
  port: number,
  requests: readonly string[],
  ms: number,
): Promise<number> {
  const begin = now();
  let sent = 0;
  const keepAsking = (): Promise<void> =>
    new Promise((resolve, reject) => {
      const socket = connect({ port, host: '127.0.0.1', noDelay: true }).setEncoding('latin1');
      const send = (): boolean => socket.write(itemAt(requests, sent++ % requests.length));
      let reply = '';
      socket.setTimeout(PATIENCE_MS, () => socket.destroy(new Error('The server did not reply')));
      socket.on('connect', send).on('error', reject);
      socket.on('close', () => reject(new Error('The server closed a connection')));
      socket.on('data', (chunk: string) => {
        reply += chunk;
        if (!reply.endsWith('}')) return;
        if (!reply.startsWith('HTTP/1.1 200 ')) {
          socket.destroy(new Error(`Wrong reply: ${reply}`));
        } else if (now() - begin < ms) {
          reply = '';
          send();
        } else {
          resolve();
          socket.destroy();
        }
      });
    });
  await Promise.all(times(CONNECTIONS, keepAsking));
  return (sent * 1000) / (now() - begin);
}
