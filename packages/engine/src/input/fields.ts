import { randomUUID } from 'node:crypto';
import { invalid, overLimit, quote } from '../errors.js';
import { LIMITS } from '../limits.js';
import { childField, isList, isRecord } from './json.js';
import { suggest } from './suggest.js';

/** Checks the value of one field and returns it typed, or throws an error that names the field. */
export type Reader<T> = (value: unknown, field: string) => T;

export function isAbsent(value: unknown): value is null | undefined {
  return value === undefined || value === null;
}

function wrongType(value: unknown, field: string, expected: string): Error {
  if (value === undefined) return invalid(field, `is required and must be ${expected}`);
  return invalid(field, `must be ${expected}, not ${kindOf(value)}`);
}

function kindOf(value: unknown): string {
  if (value === null) return 'null';
  if (isList(value)) return 'a list';
  if (typeof value !== 'object' || isRecord(value)) return typeof value;
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}

export function readRecord(value: unknown, field: string): Record<string, unknown> {
  if (isRecord(value)) return value;
  throw field === '' ? invalid('', 'Expected one JSON object') : wrongType(value, field, 'an object');
}

/** Picks an object's fields. An unknown one is refused, because a typo could drop a restriction. */
export function readFields<Name extends string>(
  value: unknown,
  field: string,
  names: readonly Name[],
  { ignoreCase = false } = {},
): Partial<Record<Name, unknown>> {
  const record = readRecord(value, field);
  const keys = Object.keys(record);
  if (keys.every((key) => names.includes(key as Name))) return { ...record } as Record<Name, unknown>;
  const fields: Partial<Record<Name, unknown>> = {};
  for (const key of keys) {
    const name =
      names.find((known) => known === key) ??
      (ignoreCase ? names.find((known) => known.toLowerCase() === key.toLowerCase()) : undefined);
    if (name === undefined) throw invalid(childField(field, key), `unknown field; ${suggest(key, names)}`);
    if (Object.hasOwn(fields, name)) throw invalid(childField(field, name), 'is given twice');
    fields[name] = record[key];
  }
  return fields;
}

/** Refuses unknown fields as `readFields` does, but makes no copy, since it runs for every request. */
export function refuseUnknownFields(value: unknown, field: string, names: readonly string[]): void {
  for (const key in readRecord(value, field)) {
    if (!names.includes(key)) readFields(value, field, names);
  }
}

export function readString(value: unknown, field: string): string {
  if (typeof value !== 'string') throw wrongType(value, field, 'a string');
  return value;
}

export function readNumber(value: unknown, field: string): number {
  if (typeof value !== 'number' || !Number.isFinite(value)) throw wrongType(value, field, 'a finite number');
  return value;
}

export function readCount(value: unknown, field: string): number {
  const count = readNumber(value, field);
  if (!Number.isSafeInteger(count) || count < 0) throw invalid(field, 'must be a whole number, 0 or more');
  return count;
}

export function readBoolean(value: unknown, field: string): boolean {
  if (typeof value !== 'boolean') throw wrongType(value, field, 'true or false');
  return value;
}

export function readChoice<Choice extends string>(
  value: unknown,
  field: string,
  choices: readonly Choice[],
): Choice {
  if (typeof value !== 'string') throw wrongType(value, field, `one of ${choices.join(', ')}`);
  const choice = choices.find((known) => known === value);
  if (choice === undefined) throw invalid(field, `${quote(value)} is unknown; ${suggest(value, choices)}`);
  return choice;
}

export function readList<T>(value: unknown, field: string, readItem: Reader<T>): T[] {
  const list = copyList(value, field);
  for (let i = 0; i < list.length; i++) list[i] = readItem(list[i], `${field}[${i}]`);
  return list as T[];
}

/** A list whose items are yet to be checked. The holes of a sparse list become `undefined`. */
export function copyList(value: unknown, field: string): unknown[] {
  if (!isList(value)) throw wrongType(value, field, 'a list');
  return [...value];
}

export function readOptionalList<T>(value: unknown, field: string, readItem: Reader<T>): T[] | null {
  return isAbsent(value) ? null : readList(value, field, readItem);
}

/** An id or a member: text that every database can hold as a key. */
export function readId(value: unknown, field: string): string {
  const id = readString(value, field);
  if (id === '') throw invalid(field, 'must not be empty');
  // A UTF-16 unit takes at most three bytes.
  if (3 * id.length > LIMITS.idBytes && Buffer.byteLength(id) > LIMITS.idBytes)
    throw overLimit(field, LIMITS.idBytes, 'bytes');
  if (id.includes('\0') || !id.isWellFormed()) throw invalid(field, 'must be well-formed text without NUL');
  return id;
}

/** A document's own id. One that has none gets a UUID. */
export function readDocumentId(value: unknown): string {
  return isAbsent(value) || value === '' ? randomUUID() : readId(value, 'id');
}

export function readDescription(value: unknown): string {
  return isAbsent(value) ? '' : readString(value, 'description');
}
