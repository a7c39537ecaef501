import { types } from 'node:util';
import type { JsonObject } from '@ketone/engine';
import { invalid } from '@ketone/engine/internal/errors';
import {
  isList,
  parseInstant,
  readChoice,
  readId,
  readString,
  toMilliseconds,
} from '@ketone/engine/internal/input';
import { MODELS, MODEL_NAMES } from '@ketone/engine/internal/models';
import type { SelectQueryBuilder } from 'typeorm';
import type { Dialect } from './database/dialect.js';
import type { ChangeRow } from './database/entities.js';
import type { Change } from './history.js';
import { readActor } from './write-options.js';

export const CHANGE_FILTERS = ['model', 'collection', 'id', 'member', 'actor', 'since', 'until'] as const;

const COLLECTION_NAMES = [
  ...new Set(Object.values(MODELS).flatMap((model) => Object.keys(model.collections))),
];

/** The filters that no index serves. Times are in milliseconds since 1970. */
export interface Filters {
  readonly model: string | undefined;
  readonly collection: string | undefined;
  readonly member: string | undefined;
  readonly actor: string | undefined;
  readonly since: number | undefined;
  readonly until: number | undefined;
}

export function readFilters(fields: Partial<Record<string, unknown>>): Filters {
  const read = <T>(field: string, reader: (value: unknown, field: string) => T): T | undefined =>
    fields[field] === undefined ? undefined : reader(fields[field], field);
  return {
    model: read('model', (value, field) => readChoice(value, field, MODEL_NAMES)),
    collection: read('collection', (value, field) => readChoice(value, field, COLLECTION_NAMES)),
    member: read('member', readId),
    actor: read('actor', (value, field) => readActor(readString(value, field)) ?? undefined),
    since: read('since', (value, field) => Math.ceil(readTime(value, field, '00:00:00'))),
    until: read('until', (value, field) => Math.floor(readTime(value, field, '23:59:59.999'))),
  };
}

/** `timeOfDay` completes a date that has none. */
function readTime(value: unknown, field: string, timeOfDay: string): number {
  if (types.isDate(value) && !Number.isNaN(value.getTime())) return value.getTime();
  const text = typeof value === 'string' ? value : '';
  const instant = parseInstant(/^\d{4}-\d\d-\d\d$/.test(text) ? `${text}T${timeOfDay}Z` : text);
  if (instant) return toMilliseconds(instant);
  throw invalid(field, 'must be a date such as 2027-01-31, or a time such as 2027-01-31T09:00:00Z');
}

/** For `member` it lets too many rows through, which `concernsMember` then sorts out. */
export function addFilters(query: SelectQueryBuilder<ChangeRow>, filters: Filters, dialect: Dialect): void {
  const { model, collection, member, actor, since, until } = filters;
  if (model !== undefined) query.andWhere('model = :model', { model });
  if (collection !== undefined) query.andWhere('collection = :collection', { collection });
  if (actor !== undefined) query.andWhere('actor = :actor', { actor: dialect.key(actor) });
  if (since !== undefined) query.andWhere('time_ms >= :since', { since });
  if (until !== undefined) query.andWhere('time_ms <= :until', { until });
  if (member === undefined) return;
  const pattern = `%${dialect.json(member).replace(/[!%_]/g, '!$&')}%`;
  const isInDocument = `old_document LIKE :pattern ESCAPE '!' OR new_document LIKE :pattern ESCAPE '!'`;
  query.andWhere(`(subject = :member OR (collection IN (:...collections) AND (${isInDocument})))`, {
    member: dialect.key(member),
    collections: COLLECTIONS_OF_MEMBERS,
    pattern,
  });
}

const COLLECTIONS_OF_MEMBERS = COLLECTION_NAMES.filter(
  (name) =>
    name === 'tuples' || Object.values(MODELS).some(({ collections }) => collections[name]?.hasMembers),
);

/** Whether the member joined or left a role, alone or with the whole role, or is the subject of the tuple. */
export function concernsMember(change: Change, member: string): boolean {
  const { before, after } = change;
  if (change.member !== undefined) return change.member === member;
  if (change.collection === 'tuples') return (after ?? before)?.subject === member;
  const isIn = (role: JsonObject | null): boolean => isList(role?.members) && role.members.includes(member);
  return isIn(before) !== isIn(after);
}
