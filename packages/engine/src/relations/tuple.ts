import { invalid, quote } from '../errors.js';
import type { Entry } from '../evaluator/definition.js';
import { isAbsent, readBoolean, readFields, readId, readRecord, readString } from '../input/fields.js';
import { childField, isList, isRecord, readJson, type JsonObject } from '../input/json.js';
import { LIMITS } from '../limits.js';
import { readRelationName, readResourceName, readSubjectName, usersetName, type Name } from './names.js';
import { dateAsText, parseInstant, toMilliseconds } from './time.js';

/** Says that a subject has a relation to a resource. */
export interface Tuple {
  /** Always `resource#relation@subject`. */
  id: string;
  /** An object (`user:ada`), a userset (`team:7#member`), or every object of a type (`user:*`). */
  subject: string;
  relation: string;
  resource: string;
  /** From this time on, the tuple has no effect. RFC 3339. */
  expiresAt?: string;
  /** A condition of the schema. `context` fixes some of its parameters, and the request supplies the rest. */
  condition?: { name: string; context?: JsonObject };
}

export type TupleKey = Pick<Tuple, 'subject' | 'relation' | 'resource'>;

/** A tuple as it may be written. */
export interface TupleInput extends TupleKey {
  id?: string | null | undefined;
  expiresAt?: string | Date | null | undefined;
  condition?:
    { name: string; context?: Readonly<Record<string, unknown>> | null | undefined } | null | undefined;
}

/** A tuple's expiry and condition. Most tuples have neither. */
export interface Terms {
  readonly expiresAt: string | undefined;
  /** In milliseconds since 1970, or `Infinity`. */
  readonly expiry: number;
  readonly condition: Tuple['condition'];
}

/** Marks a tuple that a request gives for a column, and so tells it from a stored one. */
export const FROM_ROW: Terms = { expiresAt: undefined, expiry: Infinity, condition: undefined };

/** A tuple whose form has been checked. Whether the schema allows it is checked apart. */
export interface TupleEntry extends Entry<Tuple> {
  readonly subject: Name;
  readonly resource: Name;
  readonly terms: Terms | undefined;
  /** Whether an export says that the tuple was written under an earlier schema. */
  readonly outdated?: boolean;
}

const FIELDS = ['id', 'subject', 'relation', 'resource', 'expiresAt', 'condition'] as const;

export function toTuple(subject: string, relation: string, resource: string, terms?: Terms): Tuple {
  const tuple: Tuple = { id: `${resource}#${relation}@${subject}`, subject, relation, resource };
  if (terms?.expiresAt !== undefined) tuple.expiresAt = terms.expiresAt;
  if (terms?.condition) tuple.condition = terms.condition;
  return tuple;
}

/** A resource has no "#" and a relation has no "@", so the first of each divides an id. */
export function splitTupleId(id: string): TupleKey | undefined {
  const hash = id.indexOf('#');
  const at = id.indexOf('@', hash);
  if (hash < 0 || at < 0) return undefined;
  return { resource: id.slice(0, hash), relation: id.slice(hash + 1, at), subject: id.slice(at + 1) };
}

export function readTuple(input: unknown): TupleEntry {
  const fields = readFields(input, '', FIELDS);
  const subject = readSubjectName(fields.subject, 'subject');
  const relation = readRelationName(fields.relation, 'relation');
  const resource = readResourceName(fields.resource, 'resource');
  const terms = readTerms(fields.expiresAt, fields.condition);
  const document = toTuple(usersetName(subject.object, subject.relation), relation, resource.object, terms);
  readId(document.id, 'id');
  if (!isAbsent(fields.id) && fields.id !== '' && fields.id !== document.id) {
    throw invalid('id', `must be ${quote(document.id)}, which is resource#relation@subject, or be left out`);
  }
  return { document, subject, resource, terms };
}

/** In milliseconds since 1970, or `Infinity`. */
export function expiryOf({ expiresAt }: Tuple): number {
  return readTerms(expiresAt, undefined)?.expiry ?? Infinity;
}

export function readImportedTuple(input: unknown): TupleEntry {
  if (!isRecord(input) || !('outdated' in input)) return readTuple(input);
  const { outdated, ...tuple } = input;
  return { ...readTuple(tuple), outdated: readBoolean(outdated, 'outdated') };
}

function readTerms(time: unknown, named: unknown): Terms | undefined {
  if (isAbsent(time) && isAbsent(named)) return undefined;
  const condition = isAbsent(named) ? undefined : readCondition(named);
  if (isAbsent(time)) return { expiresAt: undefined, expiry: Infinity, condition };
  const expiresAt = readString(dateAsText(time), 'expiresAt');
  const instant = parseInstant(expiresAt);
  if (instant) return { expiresAt, expiry: toMilliseconds(instant), condition };
  throw invalid(
    'expiresAt',
    `${quote(expiresAt)} must be a time with an offset, such as 2027-01-01T00:00:00Z`,
  );
}

function readCondition(value: unknown): Tuple['condition'] {
  const fields = readFields(value, 'condition', ['name', 'context']);
  const name = readId(fields.name, 'condition.name');
  if (isAbsent(fields.context)) return { name };
  const field = 'condition.context';
  const context = readRecord(fields.context, field);
  // A value that is left out could be chosen by the request, so one that is `undefined` by mistake is refused.
  const unset = Object.keys(context).find((key) => context[key] === undefined);
  if (unset !== undefined) throw invalid(childField(field, unset), 'must not be undefined');
  return { name, context: readJson(withJsonScalars(context, 0), field, 2) as JsonObject };
}

/** Writes each `Date` and bigint as the text that stands for the same timestamp or integer. */
function withJsonScalars(value: unknown, depth: number): unknown {
  if (typeof value === 'bigint') return String(value);
  if (depth >= LIMITS.jsonDepth) return null;
  if (isList(value)) return value.map((item) => withJsonScalars(item, depth + 1));
  if (!isRecord(value)) return dateAsText(value);
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, withJsonScalars(item, depth + 1)]),
  );
}
