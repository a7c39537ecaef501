import { KetoneError, type ModelName } from '@ketone/engine';
import { quote } from '@ketone/engine/internal/errors';
import { MODELS, type Document } from '@ketone/engine/internal/models';
import type { Address, Documents } from '@ketone/engine/internal/state';
import { ChangeRow, DocumentRow } from '../database/entities.js';
import type { Session } from '../database/session.js';
import { NOT_KEPT } from '../history.js';
import { versionOf, type Version } from './version.js';

const ROWS_PER_PAGE = 2000;

export function addressOf({ model, collection, id }: ChangeRow): Address {
  if (Object.hasOwn(MODELS, model) && Object.hasOwn(MODELS[model as ModelName].collections, collection))
    return { model: model as ModelName, collection, id: id.toString() };
  throw new KetoneError(
    'schema_mismatch',
    `The history has a change in ${quote(`${model}/${collection}`)}, which this Ketone does not know; upgrade Ketone`,
  );
}

export function keyOf({ model, collection, id }: ChangeRow | Address): string {
  return `${model}/${collection}/${id.toString()}`;
}

/** Such as `the policy "p1" in glob`. */
export function nameOf({ model, collection, id }: Address): string {
  return `the ${MODELS[model].collections[collection]?.noun ?? 'document'} ${quote(id)} in ${model}`;
}

export function historyTooShort(revision: number): KetoneError {
  return new KetoneError(
    'not_found',
    `The history does not reach far enough: retention has dropped revision ${revision}`,
  );
}

/** The changes from `first` to `last`, oldest first. Throws if one is missing. */
export async function* readRange(session: Session, first: number, last: number): AsyncIterable<ChangeRow[]> {
  for (let from = first; from <= last; from += ROWS_PER_PAGE) {
    const to = Math.min(from + ROWS_PER_PAGE - 1, last);
    const query = session.select(ChangeRow).where('revision >= :from AND revision <= :to', { from, to });
    const rows = await session.run(query.orderBy('revision'));
    for (let i = 0; i <= to - from; i++)
      if (Number(rows[i]?.revision) !== from + i) throw historyTooShort(from + i);
    await markLostVersions(session, rows, from, to);
    yield rows;
  }
}

/**
 * When an old version was too large to keep, release 0.1.0 logged the change just like a creation. Taking that
 * back would delete the document. Its row's place, or the change before, shows that it existed.
 */
async function markLostVersions(
  session: Session,
  rows: ChangeRow[],
  from: number,
  to: number,
): Promise<void> {
  const same = (alias: string): string =>
    ['id', 'model', 'collection'].map((column) => `${alias}.${column} = t.${column}`).join(' AND ');
  const place = `(SELECT d.place FROM ${session.path(DocumentRow)} d WHERE ${same('d')})`;
  const kindBefore = `(SELECT p.kind FROM ${session.path(ChangeRow)} p WHERE ${same('p')} AND p.revision < t.revision ORDER BY p.revision DESC LIMIT 1)`;
  const query = session
    .select(ChangeRow, 'revision')
    .where(`revision >= :from AND revision <= :to AND kind = 'put' AND old_document IS NULL`, { from, to })
    .andWhere(
      `CASE WHEN ${place} = t.revision THEN 0 WHEN ${place} < t.revision OR ${kindBefore} <> 'delete' THEN 1 ELSE 0 END = 1`,
    );
  for (const { revision } of await session.run(query)) {
    const row = rows[Number(revision) - from];
    if (row) row.old_document = NOT_KEPT;
  }
}

export function currentVersion(state: Documents, address: Address): Version {
  return versionOf(address, state.model(address.model).document(address.collection, address.id));
}

/** A document as it was before these changes of it, given how it was after them. They come oldest first. */
export function rewind(address: Address, after: Version, changes: readonly ChangeRow[]): Version {
  const wholeAt = changes.findIndex(({ subject }) => subject === null);
  const whole = changes[wholeAt];
  const version = whole ? versionOf(address, oldDocumentOf(whole)) : after;
  if (wholeAt === 0) return version;
  const members = new Set(version.members);
  for (const { kind, subject } of changes.slice(0, whole ? wholeAt : undefined).reverse()) {
    if (kind === 'add-member') members.delete(String(subject));
    else members.add(String(subject));
  }
  return { fields: version.fields, members };
}

function oldDocumentOf(change: ChangeRow): Document | undefined {
  const { old_document: json, kind, revision } = change;
  if (json === null && kind === 'put') return undefined;
  if (json !== null && json !== NOT_KEPT) return JSON.parse(json) as Document;
  throw new KetoneError(
    'not_found',
    `The history lacks the old version of ${nameOf(addressOf(change))} at revision ${revision}, which was too large to keep`,
  );
}
