import type { EventEmitter } from 'node:events';
import { inspect } from 'node:util';
import type { KetoneError } from '@ketone/engine';
import { isError, warn } from '@ketone/engine/internal/errors';
import type { LongWork } from '../slices.js';
import type { ChangeRow, Plain } from './database/entities.js';
import { toChanges, type Change } from './history.js';
import type { Unreadable } from './unreadable.js';

const CHANGES_PER_STEP = 200;

export interface StoreEvents {
  /** A change has reached this instance's engine, from here or from elsewhere. */
  change: [change: Change];
  /** The whole state was read anew, with no `change` event for what differs. */
  reload: [];
  /** An attempt to catch up with the database failed, or found something that this instance cannot read. */
  'sync-error': [error: KetoneError];
}

/** Unlike with `emit`, a listener can fail without harm to a write, to the other listeners or to the process. */
export function announce<Name extends keyof StoreEvents>(
  emitter: EventEmitter,
  name: Name,
  ...values: StoreEvents[Name]
): void {
  for (const listener of emitter.rawListeners(name)) {
    new Promise((resolve) => resolve(Reflect.apply(listener, emitter, values))).catch((error: unknown) => {
      const reason = isError(error) ? error.message : inspect(error);
      warn(`A listener for the store's "${name}" event failed: ${reason}`);
    });
  }
}

export function* announceChanges(emitter: EventEmitter, rows: readonly Plain<ChangeRow>[]): LongWork<void> {
  for (let at = 0; at < rows.length; at += CHANGES_PER_STEP) {
    if (at > 0) yield;
    const end = at + CHANGES_PER_STEP;
    const neighbours = [rows[at - 1], rows[end]].filter((row) => row !== undefined);
    for (const change of toChanges(rows.slice(at, end), neighbours)) announce(emitter, 'change', change);
  }
}

/** Reports each model that is newly affected, and gives all that are. */
export function reportUnreadable(
  emitter: EventEmitter,
  unreadable: Unreadable,
  reported: ReadonlySet<string>,
): Set<string> {
  const errors = unreadable.errors();
  for (const [model, error] of errors) {
    if (reported.has(model)) continue;
    if (emitter.listenerCount('sync-error') === 0) warn(error.message);
    announce(emitter, 'sync-error', error);
  }
  return new Set(errors.keys());
}
