import type { ModelName } from '@ketone/engine';
import type { Change, ChangeQuery } from './history.js';

/** How many changes of each kind a transaction made in one collection. */
export interface ChangeCounts {
  model: ModelName;
  collection: string;
  created: number;
  updated: number;
  deleted: number;
  /** Members who joined or left a role one by one. */
  joined: number;
  left: number;
}

/** One transaction in the history, however many changes it holds. */
export interface HistoryEntry {
  /** The first and the last of its revisions. */
  first: number;
  last: number;
  /** The time and the actor of the first of `changes`. */
  time: string;
  actor: string | null;
  /** Release 0.1.0 records no operation, so all of its transactions are `write`. */
  operation: 'write' | 'import' | 'remove-subject' | 'undo' | 'restore';
  /** The revision that an `undo` or a `restore` was given. */
  target?: number;
  /** It was made `within` a transaction of the app's. */
  within: boolean;
  /** False if retention has dropped its first changes, or may have. It cannot be undone then. */
  complete: boolean;
  counts: ChangeCounts[];
  /** The first three of its changes that pass the filters. */
  changes: Change[];
}

/** A transaction is listed if one of its changes passes every filter. The default `limit` is 20. */
export type HistoryQuery = Omit<ChangeQuery, 'order'>;
