import type { Document, Entry } from '../evaluator/definition.js';
import { readCount, readFields, readList, readString } from '../input/fields.js';
import { copyJson, isList } from '../input/json.js';
import type { ModelDocuments } from './documents.js';

type Test = (document: Document) => boolean;

interface Selection {
  /** Every entry that passes the tests is among these. */
  readonly candidates: Iterable<Entry>;
  readonly tests: readonly Test[];
  readonly offset: number;
  readonly limit: number;
}

export function listDocuments(state: ModelDocuments, collection: string, query: unknown = {}): Document[] {
  const { candidates, tests, offset, limit } = readSelection(state, collection, query);
  const page: Document[] = [];
  let skipped = 0;
  for (const { document } of candidates) {
    if (page.length >= limit) break;
    if (!tests.every((test) => test(document)) || skipped++ < offset) continue;
    page.push(copyJson(state.document(collection, document.id) ?? document));
  }
  return page;
}

export function countDocuments(state: ModelDocuments, collection: string, query: unknown = {}): number {
  const { candidates, tests } = readSelection(state, collection, query);
  const { entries } = state.collection(collection);
  if (tests.length === 0) return entries.size;
  let count = 0;
  for (const { document } of candidates) if (tests.every((test) => test(document))) count++;
  return count;
}

function readSelection(state: ModelDocuments, collection: string, query: unknown): Selection {
  const source = state.collection(collection);
  const { filters, hasMembers } = source.definition;
  const fields = readFields(query, '', ['id', 'search', 'limit', 'offset', ...Object.keys(filters)]);
  const membersOf = ({ id }: Document): ReadonlySet<string> | undefined =>
    hasMembers ? state.members(id) : undefined;

  const tests: Test[] = [];
  const given: Record<string, string> = {};
  let candidates: Iterable<Entry> | undefined;
  if (fields.id !== undefined) {
    const ids = new Set(readList(isList(fields.id) ? fields.id : [fields.id], 'id', readString));
    tests.push(({ id }) => ids.has(id));
    if (ids.size === 1) candidates = [...ids].flatMap((id) => source.entries.get(id) ?? []);
  }
  for (const [name, field] of Object.entries(filters)) {
    if (fields[name] === undefined) continue;
    const text = readString(fields[name], name);
    given[name] = text;
    if (field === 'members') tests.push((document) => membersOf(document)?.has(text) ?? false);
    else tests.push((document) => isOrHolds(Reflect.get(document, field), text));
  }
  if (fields.search !== undefined) {
    const text = readString(fields.search, 'search').toLowerCase();
    tests.push((document) => mentions(document, text) || mentions([...(membersOf(document) ?? [])], text));
  }
  return {
    candidates: candidates ?? source.matching?.(given) ?? source.entries.values(),
    tests,
    offset: fields.offset === undefined ? 0 : readCount(fields.offset, 'offset'),
    limit: fields.limit === undefined ? Infinity : readCount(fields.limit, 'limit'),
  };
}

function isOrHolds(value: unknown, text: string): boolean {
  return isList(value) ? value.includes(text) : value === text;
}

function mentions(value: unknown, lowerCaseText: string): boolean {
  if (typeof value === 'string') return value.toLowerCase().includes(lowerCaseText);
  if (typeof value !== 'object' || value === null) return false;
  return (isList(value) ? value : Object.values(value)).some((item) => mentions(item, lowerCaseText));
}
