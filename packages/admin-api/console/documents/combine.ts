import { isList, isSame, type Json, type JsonObject } from '../json.js';
import { surplus } from '../ui/differences.js';

/**
 * Their version with my changes to `base` made again. A list of texts gains and loses the items that mine did, so a
 * member whom they removed stays out. In any other field that both changed, mine stands.
 */
export function combine(base: JsonObject, mine: JsonObject, theirs: JsonObject): JsonObject {
  const names = new Set([theirs, mine].flatMap((document) => Object.keys(document)));
  return Object.fromEntries(
    [...names].map((name) => [name, combineField(base[name], mine[name], theirs[name])]),
  );
}

function combineField(
  base: Json | undefined,
  mine: Json | undefined,
  theirs: Json | undefined,
): Json | undefined {
  if (isSame(mine, base)) return theirs;
  const [old, edited, current] = [base ?? [], mine ?? [], theirs ?? []];
  if (isSame(theirs, base) || !isTexts(old) || !isTexts(edited) || !isTexts(current)) return mine;
  const removed = new Set(surplus(old, edited));
  return [...new Set([...current.filter((item) => !removed.has(item)), ...surplus(edited, old)])];
}

function isTexts(value: Json): value is readonly string[] {
  return isList(value) && value.every((item) => typeof item === 'string');
}
