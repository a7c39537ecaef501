import { invalid, quote } from '../errors.js';
import { readString } from '../input/fields.js';
import { LIMITS, checkLength } from '../limits.js';

/** The parts of `user:ada`, `user:*` or `team:7#member`. */
export interface Name {
  /** The name without its relation, such as `team:7`. */
  readonly object: string;
  readonly type: string;
  readonly wildcard: boolean;
  readonly relation: string | undefined;
}

const NAME = /^(([^\s\p{Cc}:#@*]+):([^\s\p{Cc}:#]+))(?:#([^\s\p{Cc}:#@*]+))?$/u;
const RELATION = /^[^\s\p{Cc}:#@*]+$/u;
const ID_RULE = 'an id has no spaces, ":" or "#"';

export function parseName(text: string): Name | undefined {
  const [, object, type, id, relation] = NAME.exec(text) ?? [];
  if (object === undefined || type === undefined) return undefined;
  const wildcard = id === '*';
  return wildcard && relation !== undefined ? undefined : { object, type, wildcard, relation };
}

/** True for `user:*`, `team:7#member` and `user:a b`. A name without a type is a mistake of another kind. */
export function hasBadId(text: string): boolean {
  return text.includes(':') && (text.endsWith(':*') || text.includes('#') || !NAME.test(text));
}

export function readText(value: unknown, field: string): string {
  const text = readString(value, field);
  checkLength(text, LIMITS.valueCharacters, field);
  return text;
}

export function readSubjectName(value: unknown, field: string): Name {
  const text = readText(value, field);
  const name = parseName(text);
  if (name) return name;
  throw invalid(field, `${quote(text)} must have the form type:id, type:id#relation or type:* (${ID_RULE})`);
}

export function readResourceName(value: unknown, field: string): Name {
  const text = readText(value, field);
  const name = parseName(text);
  if (name && !name.wildcard && name.relation === undefined) return name;
  throw invalid(field, `${quote(text)} must name one object, as type:id (${ID_RULE}, and is not "*")`);
}

export function readRelationName(value: unknown, field: string): string {
  const text = readText(value, field);
  if (RELATION.test(text)) return text;
  throw invalid(field, `${quote(text)} is not the name of a relation`);
}

export function usersetName(object: string, relation: string | undefined): string {
  return relation === undefined ? object : `${object}#${relation}`;
}
