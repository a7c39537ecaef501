import { lookup } from 'node:dns/promises';
import { BlockList, isIP } from 'node:net';
import { KetoneError } from '@ketone/engine';
import { misconfigured, quote } from '@ketone/engine/internal/errors';
import type { RequestHandler } from 'express';
import { errorReply, send } from '../../http/replies.js';

/** Where the server listens, and whom it lets in. */
export interface Access {
  readonly host: string;
  /** What `host` resolved to. The server listens here, so that the name cannot change after the check. */
  readonly address: string;
  readonly token: string | undefined;
  /** There is no token, so only listening on loopback protects the server. */
  readonly localOnly: boolean;
}

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet('127.0.0.0', 8);
LOOPBACK.addAddress('::1', 'ipv6');

function isLoopback(address: string): boolean {
  return isIP(address) !== 0 && LOOPBACK.check(address, isIP(address) === 6 ? 'ipv6' : 'ipv4');
}

export async function decideAccess(
  given: string,
  token: string | undefined,
  noAuth: boolean,
): Promise<Access> {
  const host = given.trim().replace(/^\[(.*)\]$/, '$1') || '127.0.0.1';
  const { address } = await lookup(host).catch(() => {
    throw misconfigured(`Cannot listen on ${quote(host)}: there is no such host`);
  });
  const localOnly = token === undefined && !noAuth;
  if (localOnly && !isLoopback(address)) {
    throw misconfigured(
      `On ${host}, other machines could change every policy; set KETONE_TOKEN, or pass --no-auth if something else guards the server`,
    );
  }
  return { host, address, token, localOnly };
}

/** Stops DNS rebinding: a web page can point its own host name at 127.0.0.1, but the browser still sends that name as Host. */
export function refuseForeignHost(ownHost: string): RequestHandler {
  const refusal = errorReply(
    new KetoneError(
      'forbidden',
      'The Host header is not a local name; to serve other names, set KETONE_TOKEN or pass --no-auth',
    ),
  );
  return (req, res, next) => {
    const [, bracketed, plain] = /^(?:\[(.+)\]|([^:]+))(?::\d+)?$/.exec(req.headers.host ?? '') ?? [];
    const name = (bracketed ?? plain ?? '').toLowerCase();
    if (name === 'localhost' || name === ownHost.toLowerCase() || isLoopback(name)) next();
    else send(res, refusal);
  };
}
