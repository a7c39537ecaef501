import { misconfigured } from '@ketone/engine/internal/errors';

/** In the order of the DSN. */
export type DsnParameters = ReadonlyMap<string, string>;

/** A keyword, and a value that is either in single quotes or ends at a space. */
const KEYWORD = /(\w+) *= *(?:'((?:[^'\\]|\\.)*)'|(?!')((?:[^ \\]|\\.)+))(?: +|$)/gsuy;

/** No message repeats a value of the DSN, since a mistyped one can have its password anywhere. */
export function badDsn(problem: string): Error {
  return misconfigured(`The DSN ${problem}`);
}

/** Reads what follows the `?` of a URL. */
export function parseQuery(query: string): Map<string, string> {
  const parameters = new Map<string, string>();
  for (const [, name = '', value = ''] of query.matchAll(/([^=&]+)=([^&]*)/g)) {
    add(parameters, name, decode(value));
  }
  return parameters;
}

/** Reads libpq's other form: `host=db dbname=app password='two words'`. */
export function parseKeywords(text: string): Map<string, string> {
  const parameters = new Map<string, string>();
  let end = 0;
  for (const [whole, name = '', quoted, plain = ''] of text.matchAll(KEYWORD)) {
    add(parameters, name, (quoted ?? plain).replace(/\\(.)/gsu, '$1'));
    end += whole.length;
  }
  if (end < text.length) throw badDsn("must be pairs of keyword=value; put a value with spaces in 'quotes'");
  return parameters;
}

function add(parameters: Map<string, string>, name: string, value: string): void {
  if ((parameters.get(name) ?? value) !== value) throw badDsn('gives one parameter two values');
  parameters.set(name, value);
}

/** Text with a `%` that is no escape is taken as it is. */
export function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The meaning of a parameter that has a fixed set of values, or `undefined` if the DSN lacks it. */
export function readChoice<T>(
  parameters: DsnParameters,
  name: string,
  meanings: Readonly<Record<string, T>>,
): T | undefined {
  const value = parameters.get(name)?.toLowerCase();
  if (value === undefined) return undefined;
  if (Object.hasOwn(meanings, value)) return meanings[value];
  throw badDsn(`parameter "${name}" must be one of ${Object.keys(meanings).join(', ')}`);
}
