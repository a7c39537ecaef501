import { quote } from '@ketone/engine/internal/errors';
import type { FilterPlan } from '@ketone/engine/internal/filters';
import { readRecord } from '@ketone/engine/internal/input';

/**
 * Finds the column for each entry of `columns`. A name that has no entry is the main table's own column of that name,
 * if `columns` is left out or the filter comes from `defineResource`.
 */
export function mapColumns<Found>(
  plan: FilterPlan,
  columns: unknown,
  find: (name: string, given: unknown, field: string) => Found,
): Map<string, Found> {
  const given = new Map(columns === undefined ? [] : Object.entries(readRecord(columns, 'columns')));
  const implied = columns === undefined || plan.readsProperties ? plan.variables : [];
  const names = new Set([...given.keys(), ...implied]);
  return new Map(Array.from(names, (name) => [name, find(name, given.get(name), `columns[${quote(name)}]`)]));
}

/**
 * With no `columns`, the main table's columns stand in for them. So a deny that reads one of those, where the filter
 * does not list it as unknown, throws as it does for a column that was given.
 */
export function withDeniedColumns(plan: FilterPlan, columns: unknown, own: readonly string[]): unknown {
  if (columns !== undefined || plan.readsProperties) return columns;
  const denied = own.filter((name) => plan.denyKeys.get(name)?.isGiven === false);
  const id = plan.needsPlaceholder && own.includes('id') ? ['id'] : [];
  return Object.fromEntries([...plan.variables, ...denied, ...id].map((name) => [name, undefined]));
}
