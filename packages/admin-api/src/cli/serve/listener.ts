import { once } from 'node:events';
import http, { type RequestListener, type ServerResponse } from 'node:http';
import https from 'node:https';
import type { AddressInfo, Socket } from 'node:net';
import { messageOf, misconfigured } from '@ketone/engine/internal/errors';
import { isObject } from '@ketone/engine/internal/input';
import type { KeyPair } from './tls.js';

const GRACE_MS = 10_000;
/** Longer than Go's clients and most proxies keep an idle connection, so that none sends on a closed one. */
const KEEP_ALIVE_MS = 120_000;
const LISTEN_FAILURES = new Map([
  ['EADDRINUSE', 'the port is in use; choose another with --port or serve.port'],
  ['EADDRNOTAVAIL', 'this machine does not have that address'],
  ['EACCES', 'this user may not use that port'],
]);

export interface Listener {
  readonly url: string;
  /** Takes no new connections, and gives the requests under way some time to finish. */
  stop(): Promise<void>;
}

export async function listen(
  app: RequestListener,
  address: string,
  port: number,
  keyPair: KeyPair | undefined,
): Promise<Listener> {
  const server = keyPair ? https.createServer(keyPair) : http.createServer();
  server.keepAliveTimeout = KEEP_ALIVE_MS;
  const sockets = new Set<Socket>();
  const underWay = new Set<ServerResponse>();
  // Browsers open connections in advance, which would keep a closing server waiting.
  const hangUp = (): void => sockets.forEach((socket) => socket.destroy());
  server.on('connection', (socket: Socket) =>
    sockets.add(socket.once('close', () => sockets.delete(socket))),
  );
  server.on('request', (req, res) => {
    underWay.add(res);
    res.once('close', () => {
      underWay.delete(res);
      if (!server.listening && underWay.size === 0) hangUp();
    });
    if (!server.listening) res.setHeader('Connection', 'close');
    app(req, res);
  });

  const host = address.includes(':') ? `[${address}]` : address;
  await once(server.listen(port, address), 'listening').catch((error: unknown) => {
    const reason = LISTEN_FAILURES.get(isObject(error) ? String(error.code) : '') ?? messageOf(error);
    throw misconfigured(`Cannot listen on ${host}:${port}: ${reason}`);
  });
  return {
    url: `${keyPair ? 'https' : 'http'}://${host}:${(server.address() as AddressInfo).port}`,
    async stop() {
      const closed = once(server.close(), 'close');
      for (const res of underWay) if (!res.headersSent) res.setHeader('Connection', 'close');
      const timer = setTimeout(hangUp, underWay.size === 0 ? 0 : GRACE_MS);
      await closed;
      clearTimeout(timer);
    },
  };
}
