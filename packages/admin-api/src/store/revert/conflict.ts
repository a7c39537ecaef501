import type { Document } from '@ketone/engine/internal/models';
import type { Address } from '@ketone/engine/internal/state';
import type { ChangeRow } from '../database/entities.js';
import type { Session } from '../database/session.js';
import { findSpan, type Span } from '../history-spans.js';
import { changedMembers, haveSameFields, versionOf, type Version } from './version.js';

/** One document before a transaction, after it, and now. */
export interface Versions {
  readonly address: Address;
  readonly before: Version;
  readonly after: Version;
  readonly now: Version;
}

/** What can change by itself in a document: one member of a role, or `FIELDS`, which is all the rest. */
type Part = string | typeof FIELDS;
const FIELDS = null;

function changedParts(address: Address, a: Version, b: Version): Part[] {
  return [...(haveSameFields(address, a, b) ? [] : [FIELDS]), ...changedMembers(a, b)];
}

function partsOf(address: Address, { subject, old_document, new_document }: ChangeRow): Part[] {
  if (subject !== null) return [subject.toString()];
  const parse = (json: string | null): Version =>
    versionOf(address, (JSON.parse(json ?? 'null') as Document | null) ?? undefined);
  return changedParts(address, parse(old_document), parse(new_document));
}

function isWhole({ subject }: ChangeRow): boolean {
  return subject === null;
}

/**
 * The one of the `later` changes to a document that stands in the way of undoing its `own`, if any does.
 * A change that an undo or a restore has taken back does not, so that transactions can be undone one after the other.
 */
export async function findConflict(
  { address, before, after, now }: Versions,
  own: readonly ChangeRow[],
  later: readonly ChangeRow[],
  isRevert: (change: ChangeRow) => Promise<boolean>,
): Promise<ChangeRow | undefined> {
  const overwritten = new Set(changedParts(address, before, after));
  // To take back the creation of a role deletes its new members too.
  if (!before.fields) for (const member of now.members) overwritten.add(member);
  // No member can come back to a role that is gone.
  if (!now.fields) overwritten.add(FIELDS);

  const wroteWhole = own.some(isWhole);
  const lastChanges = new Map<Part, ChangeRow>();
  for (const change of later) {
    // Two versions of a whole document are never merged, and a role that was deleted and made anew is another role.
    const clashes = isWhole(change) && (wroteWhole || change.old_document === null);
    for (const part of partsOf(address, change)) {
      if (clashes || overwritten.has(part)) lastChanges.set(part, change);
      else lastChanges.delete(part);
    }
  }
  const differing = changedParts(address, after, now).filter((part) => overwritten.has(part));
  if (differing[0] !== undefined) return lastChanges.get(differing[0]) ?? later.at(-1);
  for (const change of new Set(lastChanges.values())) if (!(await isRevert(change))) return change;
  return undefined;
}

/** Tells whether an undo or a restore made a change. It looks each transaction up once. */
export function revertFinder(session: Session): (change: ChangeRow) => Promise<boolean> {
  const spans: Span[] = [];
  return async (change) => {
    const revision = Number(change.revision);
    const known = spans.find(({ first, last }) => first <= revision && revision <= last);
    const span = known ?? (await findSpan(session, revision));
    if (span && !known) spans.push(span);
    return span?.origin?.target !== undefined;
  };
}
