import { createHash } from 'node:crypto';
import type { Atom, RowFormula } from './atoms.js';
import { isJunction, join, partsOf } from './formula.js';

type Kind = 'all' | 'any';
type List = Extract<Atom, { kind: 'among' }>;

/**
 * Merges the parts that differ only in one list of values, so that thousands of grants become one test: `(id = 1 and
 * x) or (id = 2 and x)` becomes `id in (1, 2) and x`. For denies, `(id != 1 or x) and (id != 2 or x)` becomes `id
 * not in (1, 2) or x`.
 */
export function groupLists(formula: RowFormula): RowFormula {
  if (!isJunction(formula)) return formula;
  const { kind } = formula;
  let parts = formula.parts.map(groupLists);
  const mergeKeys = parts.flatMap((part) =>
    partsOf(part, opposite(kind)).map((term) => mergeKeyOf(term, kind)),
  );
  // The last placeholder is usually the id, in which grants differ most.
  for (const mergeKey of [...new Set(mergeKeys)].reverse()) {
    if (mergeKey !== undefined) parts = groupBy(mergeKey, kind, parts);
  }
  return join(kind, new Map(parts.map((part) => [meaningOf(part), part])).values());
}

function groupBy(mergeKey: string, kind: Kind, parts: readonly RowFormula[]): RowFormula[] {
  const others: RowFormula[] = [];
  const groups = new Map<string, { list: List; more: List[]; rest: RowFormula[] }>();
  for (const part of parts) {
    const terms = partsOf(part, opposite(kind));
    const list = terms.find((term): term is List => mergeKeyOf(term, kind) === mergeKey);
    if (!list) {
      others.push(part);
      continue;
    }
    const rest = terms.filter((term) => term !== list);
    const meaning = meaningOf(rest);
    const group = groups.get(meaning);
    if (group) group.more.push(list);
    else groups.set(meaning, { list, more: [], rest });
  }
  const grouped = Array.from(groups.values(), ({ list, more, rest }) => {
    const values =
      more.length === 0 ? list.values : [...new Set([list, ...more].flatMap((one) => one.values))];
    return join<Atom>(opposite(kind), [{ ...list, values }, ...rest]);
  });
  return others.concat(grouped);
}

/** A key that is equal for two lists that can be merged: they test the same variable, with values of the same type. */
function mergeKeyOf(term: RowFormula, kind: Kind): string | undefined {
  if (typeof term === 'boolean' || term.kind !== 'among' || term.holds !== (kind === 'any')) return undefined;
  return `${term.variable.source} ${typeof term.values[0]} ${term.variable.name}`;
}

/** The same text for two formulas that differ only in the policies that they come from. */
export function meaningOf(formula: RowFormula | RowFormula[]): string {
  return JSON.stringify(formula, (key, value: unknown) => {
    if (key === 'values') return meaningOfList(value as List['values']);
    return key === 'policy' ? undefined : value;
  });
}

const LONG_LIST = 100;
const digests = new WeakMap<List['values'], string>();

/** A list of thousands of shares is compared at every level of a formula, so it is read only once. */
function meaningOfList(values: List['values']): unknown {
  if (values.length < LONG_LIST) return values;
  const digest = digests.get(values) ?? createHash('sha256').update(JSON.stringify(values)).digest('base64');
  digests.set(values, digest);
  return digest;
}

function opposite(kind: Kind): Kind {
  return kind === 'all' ? 'any' : 'all';
}
