import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Query } from '../api/http.js';
import { Diff } from '../ui/diff.js';
import { counted, numeral } from '../words.js';
import { ChangeList, ChangePhrase } from './change-entry.js';
import { revisionsOf, timeOf, type ChangeCounts, type HistoryEntry } from './entry.js';
import { RevertDialog } from './revert-dialog.js';

/** How many changes of a transaction come with the list. */
const CHANGES_GIVEN = 3;
const EFFECTS = [
  ['created', 'good'],
  ['updated', 'warn'],
  ['deleted', 'bad'],
  ['joined', 'good'],
  ['left', 'bad'],
] as const;

function phraseOf({ operation, target = 0 }: HistoryEntry, size: number): string {
  const changes = counted(size, 'change');
  // The console saves small changes as imports too.
  if (operation === 'import' && size > CHANGES_GIVEN) return `imported ${changes}`;
  if (operation === 'remove-subject') return `removed a subject, with ${changes}`;
  if (operation === 'undo') return `undid revision ${target}, with ${changes}`;
  if (operation === 'restore') return `restored revision ${target}, with ${changes}`;
  return `made ${changes} together`;
}

interface Props {
  readonly entry: HistoryEntry;
  readonly filters: Query;
  /** Nothing has happened since, so there is nothing to restore. */
  readonly isLatest: boolean;
  readonly onReverted: () => void;
}

export function TransactionEntry({ entry, filters, isLatest, onReverted }: Props): VNode {
  const { first, last, time, actor, counts, changes } = entry;
  const [dialog, setDialog] = useState<'undo' | 'restore'>();
  const size = last - first + 1;
  const only = size === 1 && ['write', 'import'].includes(entry.operation) ? changes[0] : undefined;
  const showsChanges = size <= CHANGES_GIVEN || Boolean(filters.id) || Boolean(filters.member);
  return (
    <li class="stack">
      <div class="toolbar">
        <div>
          <p>
            <strong class="stored">{actor ?? 'Someone'}</strong>{' '}
            {only ? <ChangePhrase change={only} /> : phraseOf(entry, size)}
          </p>
          <p class="hint">
            <time dateTime={time} title={time}>
              {timeOf(entry)}
            </time>{' '}
            · {[...new Set(counts.map(({ model }) => model))].join(', ')} · {revisionsOf(entry)}
            {entry.within && ' · in a transaction of the app’s'}
            {!entry.complete && ' · its start may be gone from the history, so it cannot be undone'}
          </p>
        </div>
        <div class="actions">
          {!isLatest && (
            <button
              class="button"
              aria-label={`Restore to here, revision ${last}`}
              onClick={() => setDialog('restore')}
            >
              Restore to here…
            </button>
          )}
          {entry.complete && (
            <button
              class="button"
              aria-label={`Undo ${revisionsOf(entry)}`}
              onClick={() => setDialog('undo')}
            >
              Undo…
            </button>
          )}
        </div>
      </div>
      {size > CHANGES_GIVEN && <Summary counts={counts} />}
      {only ? (
        <Diff before={only.before} after={only.after} />
      ) : (
        <ChangeList
          entry={entry}
          filters={filters}
          initial={showsChanges ? changes : []}
          hasMore={!showsChanges || (size > CHANGES_GIVEN && changes.length === CHANGES_GIVEN)}
        />
      )}
      {dialog && (
        <RevertDialog
          operation={dialog}
          entry={entry}
          onClose={() => setDialog(undefined)}
          onDone={onReverted}
        />
      )}
    </li>
  );
}

function Summary({ counts }: { counts: readonly ChangeCounts[] }): VNode {
  return (
    <div class="diff">
      {counts.map((own) => (
        <div key={`${own.model} ${own.collection}`} class="diff-row">
          <span>
            {own.model} / {own.collection}
          </span>
          <div class="chips">
            {EFFECTS.filter(([effect]) => own[effect] > 0).map(([effect, tone]) => (
              <span key={effect} class={`chip ${tone}`}>
                {effect === 'joined' || effect === 'left'
                  ? counted(own[effect], 'member')
                  : numeral(own[effect])}{' '}
                {effect}
              </span>
            ))}
          </div>
        </div>
      ))}
    </div>
  );
}
