// Prisma takes no SQL in `where`, and its own filters follow the column's collation and meet limits on parameters. So
// a row filter travels through Prisma as a marker, `id = A AND id = B`, and the driver adapter puts the SQL in its
// place. A and B differ, so a marker that nobody replaces selects no row.
import { randomInt } from 'node:crypto';
import type { SqlParts } from '@ketone/engine/internal/filters';

export interface MarkedFilter {
  readonly parts: SqlParts;
  /** The names in the database of the columns that `parts` marks. */
  readonly columns: readonly string[];
}

/** Values are numbers that fit any integer column, or UUIDs that end in such a number. */
const UUID_START = '00000000-0000-4000-8000-00';
const newNumber = (): number => randomInt(2 ** 30, 2 ** 31);
/** The first value of every marker. */
const FIRST = newNumber();

/** A filter lasts as long as the app or Prisma holds its marker. */
const filters = new Map<number, WeakRef<MarkedFilter>>();
const forget = new FinalizationRegistry<number>((number) => filters.delete(number));

export function markerFor(filter: MarkedFilter, field: string, isText: boolean): object[] {
  let number = FIRST;
  while (number === FIRST || filters.has(number)) number = newNumber();
  filters.set(number, new WeakRef(filter));
  forget.register(filter, number);
  return [FIRST, number].map((one) => {
    // Prisma copies its arguments for an extension, but keeps a function, and so the filter that is bound to it.
    const toJSON = identity.bind(filter, isText ? UUID_START + String(one) : one);
    return { [field]: { equals: { toJSON } } };
  });
}

function identity(value: unknown): unknown {
  return value;
}

function numberIn(value: unknown): number {
  return Number(typeof value === 'string' ? value.replace(UUID_START, '') : value);
}

export function startsMarker(value: unknown): boolean {
  return ['string', 'number', 'bigint'].includes(typeof value) && numberIn(value) === FIRST;
}

/** The filter that a marker's second value stands for. */
export function markedFilter(value: unknown): MarkedFilter | undefined {
  return filters.get(numberIn(value))?.deref();
}
