import type { Change } from '../api/types.js';

export interface ChangeCounts extends Readonly<
  Record<'created' | 'updated' | 'deleted' | 'joined' | 'left', number>
> {
  readonly model: string;
  readonly collection: string;
}

/** One transaction, as `GET /history` gives it. */
export interface HistoryEntry {
  readonly first: number;
  readonly last: number;
  readonly time: string;
  readonly actor: string | null;
  readonly operation: 'write' | 'import' | 'remove-subject' | 'undo' | 'restore';
  readonly target?: number;
  readonly within: boolean;
  readonly complete: boolean;
  readonly counts: readonly ChangeCounts[];
  readonly changes: readonly Change[];
}

export function revisionsOf({ first, last }: HistoryEntry): string {
  return first === last ? `revision ${first}` : `revisions ${first} to ${last}`;
}

const TIME = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'medium' });

export function timeOf({ time }: HistoryEntry): string {
  return TIME.format(new Date(time));
}
