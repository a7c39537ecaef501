import { Refusal } from './refusal.js';
import type { SyncedStore } from './types.js';

/** How long `on-deny` waits for a sync before it decides on what it has. */
const WAIT_MS = 1000;
/** The same, if the store's last sync failed too. */
const WAIT_IN_OUTAGE_MS = 100;

/** Brings the store up to date for one request. Once is enough, since that covers every write made before the request. */
export class RequestSync {
  #succeeded = false;
  #attempted = false;

  constructor(private readonly store: SyncedStore) {}

  get attempted(): boolean {
    return this.#attempted;
  }

  /** For `always`: rejects with a 503 if the database is away. */
  async require(): Promise<void> {
    if (this.#succeeded) return;
    this.#attempted = true;
    try {
      await this.store.sync();
      this.#succeeded = true;
    } catch {
      // The store reports the cause as a `sync-error`. It is not for the client.
      throw new Refusal(503, 'unavailable', 'Access cannot be checked at the moment');
    }
  }

  /** For `on-deny`: resolves soon, whether or not the database answers. */
  attempt(): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, this.store.status.error ? WAIT_IN_OUTAGE_MS : WAIT_MS);
      const done = (): void => {
        clearTimeout(timer);
        resolve();
      };
      this.require().then(done, done);
    });
  }
}
