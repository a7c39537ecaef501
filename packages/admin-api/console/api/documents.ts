import { Fault, isSame, textsOf, type JsonObject } from '../json.js';
import { ApiError, hasStatus, request, requestJson, warningsOf, type Query } from './http.js';
import type { Collection, ImportReport, Model, StoredDocument } from './types.js';

export interface Place {
  readonly model: Model;
  readonly collection: Collection;
}

/** A document as it was read. A write succeeds only while the document is still like this. */
export interface Version {
  readonly document: StoredDocument;
  readonly etag: string | null;
  /** What the server said about it when it was saved. */
  readonly warnings?: readonly string[];
}

export interface DocumentPage {
  readonly documents: readonly StoredDocument[];
  readonly total: number;
}

const IMPORT_ATTEMPTS = 3;

function pathOf({ model, collection }: Place, ...segments: string[]): string {
  return [model.path, collection.name, ...segments.map(encodeURIComponent)].join('/');
}

/** A browser resolves `.` and `..` in a path, however they are escaped. */
function fitsInPath(id: string): boolean {
  return id !== '.' && id !== '..';
}

async function versionOf(reply: Promise<Response>): Promise<Version> {
  const response = await reply;
  return {
    document: (await response.json()) as StoredDocument,
    etag: response.headers.get('ETag'),
    warnings: warningsOf(response),
  };
}

export async function listDocuments(place: Place, query: Query, signal?: AbortSignal): Promise<DocumentPage> {
  const response = await request('GET', pathOf(place), { query, signal });
  const documents = (await response.json()) as StoredDocument[];
  return { documents, total: Number(response.headers.get('X-Total-Count')) };
}

/** Gives `null` if there is no such document. */
export async function readDocument(place: Place, id: string): Promise<Version | null> {
  if (id === '') return null;
  if (!fitsInPath(id)) {
    const [document] = (await listDocuments(place, { id })).documents;
    return document ? { document, etag: null } : null;
  }
  try {
    return await versionOf(request('GET', pathOf(place, id)));
  } catch (error) {
    if (hasStatus(error, 404)) return null;
    throw error;
  }
}

/** Writes over `base`, or creates the document if that is `null`. Fails with 412 if that is not what is stored. */
export async function saveDocument(place: Place, body: JsonObject, base: Version | null): Promise<Version> {
  if (!base) return versionOf(request('PUT', pathOf(place), { body, headers: { 'If-None-Match': '*' } }));
  if (base.etag === null) {
    await importOver(place, base, body);
    const saved = await readDocument(place, base.document.id);
    if (!saved) throw changedMeanwhile();
    return saved;
  }
  const headers = { 'If-Match': base.etag };
  return versionOf(
    saveMembersAlone(place, body, base.document, headers) ?? request('PUT', pathOf(place), { body, headers }),
  );
}

export async function deleteDocument(place: Place, base: Version): Promise<void> {
  const { id } = base.document;
  if (base.etag === null || !fitsInPath(id)) await importOver(place, base, id);
  else await request('DELETE', pathOf(place, id), { headers: { 'If-Match': base.etag } });
}

/** A dry run of a save, or of a delete if `item` is an id. */
export function tryWrite<Report>(
  place: Place,
  item: JsonObject | string,
  query: Query = {},
): Promise<ImportReport & Report> {
  const call = { query: { ...query, dryRun: 'true' }, body: importOf(place, item) };
  const dryRun = requestJson<ImportReport & Report>('PUT', 'import', call);
  return withFields(dryRun, (field) => field.replace(/^(models|delete)\.\w+\.?(\w+\[0\]\.?)?/, ''));
}

function importOf({ model, collection }: Place, item: JsonObject | string): object {
  return {
    version: 1,
    [typeof item === 'string' ? 'delete' : 'models']: { [model.name]: { [collection.name]: [item] } },
  };
}

/** Gives how many there were. */
export async function deleteExpired(place: Place): Promise<number> {
  return (await requestJson<{ deleted: number }>('DELETE', pathOf(place, 'expired'))).deleted;
}

/** Uses a member route if one request to it covers the whole edit. Then a large role is not rewritten, and the history names the member. */
function saveMembersAlone(
  place: Place,
  document: JsonObject,
  stored: StoredDocument,
  headers: Record<string, string>,
): Promise<Response> | undefined {
  const { id } = stored;
  const isRestSame = isSame({ ...document, members: null }, { ...stored, members: null });
  if (!place.collection.hasMembers || !fitsInPath(id) || !isRestSame) return undefined;

  const [before, after] = [textsOf(stored.members), textsOf(document.members)];
  const joined = after.slice(before.length);
  if (joined.length > 0 && isSame(document.members, [...before, ...joined])) {
    const sent = request('PUT', pathOf(place, id, 'members'), { body: { members: joined }, headers });
    const renumber = (field: string): string => field.replace(/\d+/, (i) => `${Number(i) + before.length}`);
    return withFields(sent, renumber);
  }
  const at = before.findIndex((member, i) => member !== after[i]);
  const left = before[at];
  if (left === undefined || !fitsInPath(left) || !isSame(document.members, before.toSpliced(at, 1)))
    return undefined;
  return request('DELETE', pathOf(place, id, 'members', left), { headers });
}

/** A conditional write without an ETag: the import goes through only at the revision at which `base` was compared. */
async function importOver(place: Place, base: Version, item: JsonObject | string): Promise<void> {
  const body = importOf(place, item);
  for (let attempt = 1; ; attempt++) {
    const { revision } = await tryWrite(place, item);
    const current = await readDocument(place, base.document.id);
    if (!isSame(current?.document, base.document)) throw changedMeanwhile();
    try {
      await request('PUT', 'import', { query: { ifRevision: revision }, body });
      return;
    } catch (error) {
      if (!hasStatus(error, 412) || attempt === IMPORT_ATTEMPTS) throw error;
    }
  }
}

function changedMeanwhile(): ApiError {
  return new ApiError(412, 'The document has been changed or deleted meanwhile');
}

/** Renames the fields of a refusal from their place in the request to their place in the document. */
async function withFields<T>(reply: Promise<T>, rename: (field: string) => string): Promise<T> {
  try {
    return await reply;
  } catch (error) {
    if (!hasStatus(error, 400)) throw error;
    const faults = error.faults.map(({ field, message }) => new Fault(rename(field), message));
    throw new ApiError(400, error.message, faults, error.reason);
  }
}
