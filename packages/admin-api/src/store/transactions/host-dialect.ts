import type { Database } from '../database/database.js';
import type { ServerInfo } from '../database/dialect.js';
import { PROMPT } from '../database/timeouts.js';
import type { Session } from '../database/session.js';
import type { Head } from '../head.js';
import type { Replica } from '../replica.js';
import type { WorkQueue } from '../work-queue.js';
import type { HostConnection } from './host-connection.js';
import type { Marker } from './marker.js';
import type { RunningWork } from './running-work.js';

/** The longest wait for the lock. */
export const HOST_WAIT_MS = PROMPT.busyMs;

/** The parts of a store that a write in the host's transaction needs. */
export interface StoreParts {
  readonly database: Database;
  readonly replica: Replica;
  /** The queue of everything that uses the replica or the store's own connection. */
  readonly queue: WorkQueue;
  readonly running: RunningWork;
  readonly sync: () => Promise<void>;
}

/** All that differs between the databases when the store joins a transaction of the host's. */
export interface HostDialect {
  /** Throws outside a transaction, for a database where a savepoint would begin one. */
  requireTransaction?(connection: HostConnection): Promise<void>;
  /** Whether the connection leads to the store's database. It throws if the store cannot write on it. */
  isOn(connection: HostConnection, server: ServerInfo, database: Database): Promise<boolean>;
  /** Locks the head until the host's transaction ends, and leaves the connection's settings as they were. */
  lock(connection: HostConnection, session: Session, parts: StoreParts): Promise<Head>;
  /**
   * Runs `save` in a savepoint. A host that did not await the call may commit at any moment, and that must not
   * store half of the writes.
   */
  saveWhole<T>(connection: HostConnection, marker: Marker, save: () => Promise<T>): Promise<T>;
}
