import { requestJson } from '../api/http.js';
import type { Model } from '../api/types.js';
import type { Suggestions } from '../ui/suggestions.js';

/** The kinds of name that each field of a document takes. */
const KINDS = new Map([
  ['subject', ['subject', 'role']],
  ['subjects', ['subject', 'role']],
  ['principals', ['subject', 'role']],
  ['members', ['subject']],
  ['inherits', ['role']],
  ['role', ['role']],
  ['roles', ['role']],
  ['requires', ['role']],
  ['resource', ['resource']],
  ['resources', ['resource']],
  ['actions', ['action']],
  ['permissions', ['permission']],
]);

/** Suggests the names that the model's documents use already, after those of `first` that fit. The server searches. */
export function knownNames(
  model: Model,
  field: string,
  first: readonly string[] = [],
): Suggestions | undefined {
  const kind = KINDS.get(field);
  if (!kind) return undefined;
  return async (search, signal) => {
    const query = { model: model.name, kind, search };
    const found = await requestJson<{ name: string }[]>('GET', 'access/names', { query, signal });
    return [...new Set([...first.filter((name) => name.includes(search)), ...found.map(({ name }) => name)])];
  };
}
