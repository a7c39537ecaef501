import { AsyncLocalStorage } from 'node:async_hooks';
import { misconfigured } from '@ketone/engine/internal/errors';

/** Knows whether the caller is inside the work of one of a store's transactions. */
export class RunningWork {
  readonly #current = new AsyncLocalStorage<object>();
  readonly #running = new Set<object>();

  async run<T>(work: () => Promise<T>): Promise<T> {
    const id = {};
    this.#running.add(id);
    try {
      return await this.#current.run(id, work);
    } finally {
      this.#running.delete(id);
      // While it is enabled, every promise in the process is slower.
      if (this.#running.size === 0) this.#current.disable();
    }
  }

  /** Such a write would wait for the lock that its own caller holds. */
  refuseWrite(): void {
    const id = this.#current.getStore();
    if (!id || !this.#running.has(id)) return;
    throw misconfigured(
      'Inside store.transaction(), write through its tx, as in tx.glob.policies.put(). A write on the store itself would wait for this transaction to end',
    );
  }
}
