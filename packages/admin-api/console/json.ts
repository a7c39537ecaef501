import { visit } from 'jsonc-parser';

export type Json = string | number | boolean | null | readonly Json[] | JsonObject;

export interface JsonObject {
  readonly [key: string]: Json | undefined;
}

/** What is wrong with one field, whether the page found it or the API. */
export class Fault {
  constructor(
    readonly field: string,
    readonly message: string,
  ) {}
}

export function isList(value: unknown): value is readonly Json[] {
  return Array.isArray(value);
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !isList(value);
}

export function isBlank(value: Json | undefined): boolean {
  return value === undefined || value === null || value === '';
}

/** A list as it is, and a single value as a list of one. */
export function listOf(value: Json | undefined): readonly Json[] {
  if (value === undefined || value === null) return [];
  return isList(value) ? value : [value];
}

export function textsOf(value: Json | undefined): string[] {
  return listOf(value).filter((item) => typeof item === 'string');
}

export function isSame(a: unknown, b: unknown): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}

export function pretty(value: unknown): string {
  return value === undefined ? '' : JSON.stringify(value, null, 2);
}

/** Text as it is, and anything else as JSON. */
export function asText(value: Json): string {
  return typeof value === 'string' && value !== '' ? value : JSON.stringify(value);
}

/** Empty text gives `undefined`. */
export function parseJson(text: string, field: string): Json | undefined | Fault {
  try {
    if (text.trim() === '') return undefined;
    const value = JSON.parse(text) as Json;
    const loss = lossIn(text);
    return loss === undefined ? value : new Fault(field, loss);
  } catch (error) {
    return new Fault(field, `is not valid JSON: ${(error as SyntaxError).message}`);
  }
}

/** What JSON.parse drops silently, so that the server would never see it: a repeated key, or digits of a number. */
function lossIn(text: string): string | undefined {
  const keys: Set<string>[] = [];
  let loss: string | undefined;
  visit(text, {
    onObjectBegin: () => void keys.push(new Set()),
    onObjectEnd: () => void keys.pop(),
    onObjectProperty(key, _offset, _length, line) {
      if (keys.at(-1)?.has(key)) loss ??= `line ${line + 1}: the key ${JSON.stringify(key)} is given twice`;
      keys.at(-1)?.add(key);
    },
    onLiteralValue(value: unknown, offset, length, line) {
      const written = text.slice(offset, offset + length);
      if (/^-?\d{16,}$/.test(written) && written !== String(value))
        loss ??= `line ${line + 1}: the number ${written} would be rounded; put it in quotes`;
    },
  });
  return loss;
}

export function parseObject(text: string, field: string): JsonObject | Fault {
  const value = parseJson(text, field);
  if (value === undefined) return {};
  return value instanceof Fault || isObject(value) ? value : new Fault(field, 'must be a JSON object');
}
