import { KetoneError, type SubjectRemoval } from '@ketone/engine';
import { checkOptions, readBoolean } from '@ketone/engine/internal/input';
import { removeSubject, type Documents } from '@ketone/engine/internal/state';
import type { StoreWrite } from './origin.js';
import type { Unreadable } from './unreadable.js';

export interface RemoveSubjectOptions {
  /** Who makes the changes, for the history. */
  actor?: string | undefined;
  /** Only reports what would change. */
  dryRun?: boolean | undefined;
}

export interface RemoveSubjectReport extends SubjectRemoval {
  dryRun: boolean;
}

/** Checks the arguments. The write that it gives has not been planned yet, and in a dry run it has no edits. */
export function prepareRemoval(
  documents: Documents,
  replica: { readonly unreadable: Unreadable },
  subject: unknown,
  options: RemoveSubjectOptions,
): StoreWrite<RemoveSubjectReport> {
  checkOptions(options, 'removeSubject()', ['actor', 'dryRun']);
  const dryRun = readBoolean(options.dryRun ?? false, 'dryRun');
  const removal = removeSubject(documents, subject);
  return {
    ...removal,
    ...(!dryRun && { origin: { operation: 'remove-subject' } }),
    plan(now) {
      // What cannot be read may grant to the subject, or may be a deny that has to be copied.
      const [error] = replica.unreadable.errors().values();
      if (error) {
        throw new KetoneError('schema_mismatch', `The removal would be incomplete. ${error.message}`, {
          cause: error,
        });
      }
      const edits = removal.plan(now);
      return dryRun ? [] : edits;
    },
    result: () => ({ dryRun, ...removal.result() }),
  };
}
