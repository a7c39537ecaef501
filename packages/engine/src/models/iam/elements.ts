import { invalid, quote } from '../../errors.js';
import { readList, type Reader } from '../../input/fields.js';
import { isList } from '../../input/json.js';

/** An element of a policy is one value or a list. An empty list is refused: `NotAction: []` would be everything. */
export function readOneOrMore<T>(value: unknown, field: string, readItem: Reader<T>): T[] {
  if (!isList(value)) return [readItem(value, field)];
  if (value.length === 0) throw invalid(field, 'must hold at least one value');
  return readList(value, field, readItem);
}

/** AWS fills in no variables in actions, principals or condition keys. A deny with one there would never apply. */
export function refuseVariables(text: string, field: string): void {
  if (text.includes('${')) {
    throw invalid(
      field,
      `${quote(text)} has a variable; they work in resources and in String and Arn values`,
    );
  }
}
