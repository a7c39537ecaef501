import { KetoneError, type Impact, type ImpactOption, type SubjectRemoval } from '@ketone/engine';
import { checkOptions, readBoolean } from '@ketone/engine/internal/input';
import { impactOf, readImpactOption, removeSubject, type Documents } from '@ketone/engine/internal/state';
import type { StoreWrite } from './origin.js';
import type { Unreadable } from './unreadable.js';

export interface RemoveSubjectOptions {
  /** Who makes the changes, for the history. */
  actor?: string | undefined;
  /** Only reports what would change. */
  dryRun?: boolean | undefined;
  /** With `dryRun`, also reports who gains and who loses what: `true`, or `{ subject, roles }` for one subject alone. */
  impact?: ImpactOption | undefined;
}

export interface RemoveSubjectReport extends SubjectRemoval {
  dryRun: boolean;
  /** Set if the option `impact` asks for it. */
  impact?: Impact;
}

/** Checks the arguments. The write that it gives has not been planned yet, and in a dry run it has no edits. */
export function prepareRemoval(
  documents: Documents,
  replica: { readonly unreadable: Unreadable },
  subject: unknown,
  options: RemoveSubjectOptions,
): StoreWrite<RemoveSubjectReport> {
  checkOptions(options, 'removeSubject()', ['actor', 'dryRun', 'impact']);
  const dryRun = readBoolean(options.dryRun ?? false, 'dryRun');
  const impact = readImpactOption(options.impact, dryRun);
  const removal = removeSubject(documents, subject);
  let effects: { impact?: Impact } = {};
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
      effects = impactOf(documents, edits, impact);
      return dryRun ? [] : edits;
    },
    result: () => ({ dryRun, ...removal.result(), ...effects }),
  };
}
