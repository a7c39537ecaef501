import { EventEmitter } from 'node:events';
import { inspect } from 'node:util';
import type { KetoneError } from '@ketone/engine';
import { warn } from '@ketone/engine/internal';
import type { Change } from './history.js';

export interface StoreEvents {
  /** A change has reached this instance's engine, from here or from elsewhere. */
  change: [change: Change];
  /** The whole state was read anew, with no `change` event for what differs. */
  reload: [];
  /** An attempt to catch up with the database failed. */
  'sync-error': [error: KetoneError];
}

/** An emitter whose listeners can fail without harm to a write, to each other or to the process. */
export class StoreEmitter extends EventEmitter {
  announce<Name extends keyof StoreEvents>(name: Name, ...values: StoreEvents[Name]): void {
    for (const listener of this.rawListeners(name)) {
      new Promise((resolve) => resolve(Reflect.apply(listener, this, values))).catch((error: unknown) => {
        const reason = error instanceof Error ? error.message : inspect(error);
        warn(`A listener for the store's "${name}" event failed: ${reason}`);
      });
    }
  }
}
