import type { ImportReport, Store } from '../../store/store.js';
import { keyOf, nameOf, type Address } from './review.js';

/** The actor that marks the migration's own writes in the history. */
export const MIGRATION_ACTOR = 'ketone migrate keto';
const CHANGES_PER_PAGE = 500;

export interface RerunCheck {
  /** The edits made here that the planned import would undo, or might. */
  readonly conflicts: string[];
  /** Documents of an earlier run that this run does not bring. */
  readonly leftovers: string[];
}

interface LastChange {
  readonly name: string;
  readonly revision: number;
  readonly isOurs: boolean;
}

export async function checkRerun(
  store: Store,
  plan: ImportReport,
  copied: readonly Address[],
): Promise<RerunCheck> {
  const { last, length } = await readHistory(store, plan.revision);
  // The oldest changes are pruned first, so a document's last change is either known or lost altogether.
  const isWhole = length === plan.revision;
  const conflicts: string[] = [];
  for (const { model, collection, created, updated } of plan.collections) {
    const examine = (id: string, edit: 'deleted' | 'written'): void => {
      const address = { model, collection, id };
      const change = last.get(keyOf(address));
      if (change?.isOurs === false) {
        conflicts.push(`${nameOf(address)} was ${edit} here in revision ${change.revision}`);
      } else if (!change && !isWhole) {
        conflicts.push(
          `${nameOf(address)} may have been ${edit} here, in a part of the history that is pruned`,
        );
      }
    };
    for (const id of created) examine(id, 'deleted');
    for (const id of updated) examine(id, 'written');
  }
  for (const address of copied) last.delete(keyOf(address));
  return { conflicts, leftovers: [...last.values()].filter(({ isOurs }) => isOurs).map(({ name }) => name) };
}

async function readHistory(
  store: Store,
  upTo: number,
): Promise<{ last: Map<string, LastChange>; length: number }> {
  const last = new Map<string, LastChange>();
  let length = 0;
  for (let after = 0; after < upTo;) {
    const page = await store.changes({ after, before: upTo + 1, limit: CHANGES_PER_PAGE });
    for (const change of page) {
      const { revision, actor } = change;
      last.set(keyOf(change), { name: nameOf(change), revision, isOurs: actor === MIGRATION_ACTOR });
    }
    length += page.length;
    after = page.at(-1)?.revision ?? upTo;
  }
  return { last, length };
}
