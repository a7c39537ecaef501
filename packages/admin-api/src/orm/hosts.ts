import { misconfigured } from '@ketone/engine/internal/errors';
import type { Host } from '../store/transactions/host.js';
import { driverHost } from './drivers/host.js';
import { drizzleHost } from './drizzle/host.js';
import { kyselyHost } from './kysely/host.js';
import { prismaHost } from './prisma/host.js';
import { typeormHost } from './typeorm/host.js';

/** Each gives `undefined` for another library's object, and throws for one of its own that is no transaction. */
const READERS = [prismaHost, typeormHost, kyselyHost, drizzleHost, driverHost];

export function readHost(within: unknown): Host {
  for (const read of READERS) {
    const host = read(within);
    if (host) return host;
  }
  throw misconfigured(
    `within must be a TypeORM manager or query runner, a transaction of Drizzle, Kysely or Prisma, or a connection of pg, mysql2 or libsql${within === undefined ? ', and is undefined' : ''}`,
  );
}
