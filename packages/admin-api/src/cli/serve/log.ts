import { printable } from '@ketone/engine/internal/errors';
import type { RequestHandler } from 'express';
import { LOG_LEVELS, type Config } from '../config/keys.js';

type Fields = Readonly<Record<string, string | number | undefined>>;
export type Log = (level: 'debug' | 'info' | 'warn' | 'error', message: string, fields?: Fields) => void;

const PROBES = /^\/(health\/|metrics$)/;

/** Writes one line to stderr for each entry. */
export function createLog(config: Config): Log {
  const lowest = LOG_LEVELS.indexOf(config['log.level'] ?? 'info');
  return (level, msg, fields = {}) => {
    if (LOG_LEVELS.indexOf(level) < lowest) return;
    const time = new Date().toISOString();
    const line =
      config['log.format'] === 'json'
        ? JSON.stringify({ time, level, msg, ...fields })
        : [
            time,
            level,
            msg,
            ...Object.entries(fields).map(([name, value]) => `${name}=${value ?? '-'}`),
          ].join(' ');
    process.stderr.write(`${printable(line)}\n`);
  };
}

/** Logs no header, query or body, since a client may have put its token in any of them. */
export function logRequests(log: Log, token: string | undefined): RequestHandler {
  const secrets = token === undefined ? [] : [token, encodeURIComponent(token)];
  return (req, res, next) => {
    const started = performance.now();
    const { method, path, socket } = req;
    const remote = socket.remoteAddress;
    res.once('close', () => {
      log(PROBES.test(path) && res.statusCode === 200 ? 'debug' : 'info', 'request', {
        method,
        path: secrets.reduce((text, secret) => text.replaceAll(secret, '[token]'), path),
        status: res.headersSent ? res.statusCode : undefined,
        ms: Number((performance.now() - started).toFixed(1)),
        remote,
      });
    });
    next();
  };
}
