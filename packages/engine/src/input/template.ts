import { invalid, quote } from '../errors.js';
import { readString } from './fields.js';

export interface Placeholder {
  readonly name: string;
  /** Written `{name:int}`. */
  readonly integer: boolean;
  /** Written `{name:uuid}`. */
  readonly uuid?: boolean;
}

/** Literal text and placeholders, such as `blog_post:` and `{id:int}`. */
export type Template = readonly (string | Placeholder)[];

/** The one way to write each integer: no sign on zero, no leading zeros, no fraction. */
export const PLAIN_INTEGER = /^(?:0|-?[1-9]\d*)$/;

/** The one way to write each UUID: lower case, with dashes. Native UUID columns give it so. */
export const PLAIN_UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/;

export function parseTemplate(value: unknown, field: string): Template {
  const text = readString(value, field);
  // `post:${id}` in plain quotes would give `post:$7`. That matches an allow on `post:*`, but no deny on `post:7`.
  if (text.includes('${')) throw invalid(field, `${quote(text)} must have no "$" before a placeholder`);
  const parts = text.split(/(\{[^{}]*\})/).filter((part) => part !== '');
  return parts.map((part) => {
    if (!/[{}]/.test(part)) return part;
    const [, name, type] = /^\{([\p{ID_Continue}$]+)(?::(int|uuid))?\}$/u.exec(part) ?? [];
    if (name === undefined)
      throw invalid(field, `${quote(part)} is not a placeholder such as {slug}, {id:int} or {id:uuid}`);
    return { name, integer: type === 'int', uuid: type === 'uuid' };
  });
}

export function placeholdersOf(template: Template): Placeholder[] {
  return template.filter((part) => typeof part !== 'string');
}

export function templateText(template: Template): string {
  const typeOf = ({ integer, uuid }: Placeholder): string => (integer ? ':int' : uuid ? ':uuid' : '');
  return template.map((part) => (typeof part === 'string' ? part : `{${part.name}${typeOf(part)}}`)).join('');
}
