import { isBlank, isList, isObject, isSame, type Json, type JsonObject } from '../json.js';

export interface Difference {
  readonly path: string;
  readonly removed: readonly Json[];
  readonly added: readonly Json[];
}

/**
 * Field by field, in time linear in the documents' size. A difference with nothing removed or added
 * is a list in another order. `null` stands for a document that does not exist.
 */
export function differences(before: JsonObject | null, after: JsonObject | null): Difference[] {
  if (before && after) return inObjects(before, after, '');
  const fields = Object.entries(before ?? after ?? {}).flatMap(
    ([path, value]): [string, Json | undefined][] =>
      isObject(value)
        ? Object.entries(value).map(([key, part]) => [`${path}.${key}`, part])
        : [[path, value]],
  );
  return fields.flatMap(([path, value]) => {
    if (path === 'id' || isBlank(value) || isSame(value, [])) return [];
    return [{ path, removed: before ? itemsOf(value) : [], added: after ? itemsOf(value) : [] }];
  });
}

function itemsOf(value: Json | undefined): readonly Json[] {
  if (value === undefined) return [];
  return isList(value) && value.length > 0 ? value : [value];
}

function inObjects(before: JsonObject, after: JsonObject, prefix: string): Difference[] {
  const [old, current] = [new Map(Object.entries(before)), new Map(Object.entries(after))];
  const keys = new Set([...old.keys(), ...current.keys()]);
  return [...keys].flatMap((key) => inValues(old.get(key), current.get(key), prefix + key));
}

function inValues(before: Json | undefined, after: Json | undefined, path: string): Difference[] {
  if (isSame(before, after)) return [];
  if (isObject(before) && isObject(after)) return inObjects(before, after, `${path}.`);
  if (typeof before === 'string' && typeof after === 'string' && before.includes('\n'))
    return [inLines(before.split('\n'), after.split('\n'), path)];
  if (!isList(before) || !isList(after))
    return [{ path, removed: shown(before, after), added: shown(after, before) }];
  if (before.length === after.length && before.every(isObject))
    return before.flatMap((item, i) => inValues(item, after[i], `${path}[${i}]`));
  return [{ path, removed: surplus(before, after), added: surplus(after, before) }];
}

/** From the first line that differs to the last, since it matters where in a schema a line stands. */
function inLines(before: readonly string[], after: readonly string[], path: string): Difference {
  const most = Math.min(before.length, after.length);
  let [start, end] = [0, 0];
  while (start < most && before[start] === after[start]) start++;
  while (start + end < most && before.at(-1 - end) === after.at(-1 - end)) end++;
  const changed = (lines: readonly string[]): string[] => {
    const part = lines.slice(start, lines.length - end);
    return part.length === 0 ? [] : [part.join('\n')];
  };
  return { path: `${path}, line ${start + 1}`, removed: changed(before), added: changed(after) };
}

/** When an empty field gets a value or loses it, only the value is shown. */
function shown(value: Json | undefined, other: Json | undefined): readonly Json[] {
  return isBlank(value) && !isBlank(other) ? [] : itemsOf(value);
}

/** The items that the other list lacks, or has fewer of. */
export function surplus(items: readonly Json[], others: readonly Json[]): Json[] {
  const counts = new Map<string, number>();
  const count = (item: Json, step: number): number => {
    const key = JSON.stringify(item);
    const total = (counts.get(key) ?? 0) + step;
    counts.set(key, total);
    return total;
  };
  for (const item of others) count(item, 1);
  return items.filter((item) => count(item, -1) < 0);
}
