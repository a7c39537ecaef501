import type { Address } from '@ketone/engine/internal/state';
import type { Span } from '../history-spans.js';
import type { Version } from './version.js';

export interface Target {
  readonly address: Address;
  readonly version: Version;
}

export type TakenBack = Pick<Span, 'first' | 'origin' | 'wasRepaired'>;

/** What the history says that an undo or a restore must bring about. */
export interface Goal {
  readonly targets: readonly Target[];
  /** The transactions that it takes back. */
  readonly takenBack: readonly TakenBack[];
  /** The last revision that it takes back. */
  readonly last: number;
}
