import { spend } from '../budget.js';
import { isList, isRecord, type Json, type JsonObject } from '../input/json.js';
import { LIMITS } from '../limits.js';
import { parseIsoTime } from '../input/time.js';
import type { Condition, ConditionRequest } from './condition.js';

const MOST_CONTEXTS = 256;
const MOST_VALUES = 400;
/** Values that the options of a condition are unlikely to name. */
const OTHERS: readonly Json[] = [
  'example',
  true,
  false,
  0,
  '198.51.100.7',
  '10.0.0.7',
  [['a', 'a']],
  [['a', 'b']],
];
const HOUR_MS = 3_600_000;
/** Each hour of one week. */
const WEEK = Array.from({ length: 168 }, (_, hour) =>
  new Date(Date.UTC(2030, 0, 7) + hour * HOUR_MS).toJSON(),
);

/**
 * Guesses contexts in which the conditions come out in different ways, for the caller to try. The first is none at
 * all, and those that meet the first conditions come next.
 */
export function* exampleContexts(
  conditions: readonly Condition[],
  request: ConditionRequest,
): Iterable<JsonObject | undefined> {
  yield undefined;
  const byKey = new Map<string, Condition[]>();
  for (const condition of new Set(conditions)) {
    for (const key of keysOf(condition)) byKey.set(key, [...(byKey.get(key) ?? []), condition]);
  }
  yield* combinationsOf(
    new Map(Array.from(byKey, ([key, readers]) => [key, valuesFor(key, readers, request)])),
  );
}

/** Contexts with one value for each key, up to a limit. The last key changes fastest, and `undefined` leaves one out. */
export function* combinationsOf(
  choices: ReadonlyMap<string, readonly (Json | undefined)[]>,
): Iterable<JsonObject> {
  const total = [...choices.values()].reduce((product, values) => product * values.length, 1);
  for (let n = 0; choices.size > 0 && n < Math.min(total, MOST_CONTEXTS); n++) {
    spend(400 * choices.size);
    // The digits of `n` pick the values.
    let rest = n;
    const entries = [...choices].reverse().map(([key, values]) => {
      const value = values[rest % values.length];
      rest = Math.floor(rest / values.length);
      return [key, structuredClone(value)] as const;
    });
    yield Object.fromEntries(entries.filter(([, value]) => value !== undefined).reverse()) as JsonObject;
  }
}

function keysOf({ reads, key, dialect, type, options }: Condition): readonly string[] {
  if (dialect === undefined) return reads ?? [];
  // IAM tells two conditions on one key apart by a suffix, and its values may name further keys.
  const variables = Array.from(
    JSON.stringify(options).matchAll(/\$\{([^},]{2,200})[},]/g),
    ([, name = '']) => name,
  );
  return type === 'PolicyVariables' ? variables : [key.split(' (')[0] ?? key, ...variables];
}

/** One value for each way in which the conditions on a key can come out. `undefined` leaves the key out. */
function valuesFor(
  key: string,
  readers: readonly Condition[],
  request: ConditionRequest,
): (Json | undefined)[] {
  const named = readers.flatMap(({ type, options }) =>
    type === 'ScheduleCondition' ? WEEK : valuesIn(options),
  );
  const guesses = [...new Set([...named.slice(0, MOST_VALUES), request.subject, ...OTHERS, undefined])];
  const outcomes = new Map<string, Json | undefined>();
  for (const value of guesses) {
    if (typeof value === 'string' && value.length > LIMITS.valueCharacters) continue;
    spend(100 * readers.length);
    // The other keys get the same value, so that a comparison of two keys can come out true.
    const tried = (others: boolean): string[] =>
      readers.map((reader) => {
        const keys = others ? keysOf(reader) : [key];
        const names = reader.dialect === undefined ? keys : keys.map((one) => one.toLowerCase());
        const truth = reader.evaluate({
          ...request,
          context: Object.fromEntries(names.map((one) => [one, value])),
        });
        return truth === undefined ? 'c' : truth ? 'a' : 'b';
      });
    const outcome = [...tried(false), ...tried(true)].join('');
    if (!outcomes.has(outcome)) outcomes.set(outcome, value);
  }
  return [...outcomes.keys()].sort().map((outcome) => outcomes.get(outcome));
}

/** The values that some options name, and their neighbours. */
export function valuesIn(options: unknown): Json[] {
  spend(50);
  if (typeof options === 'number') return [options, options + 1, options - 1];
  if (typeof options === 'boolean') return [options];
  if (isList(options)) return options.slice(0, MOST_VALUES).flatMap(valuesIn);
  if (isRecord(options)) return valuesIn(Object.values(options));
  if (typeof options !== 'string') return [];
  const time = parseIsoTime(options);
  if (time !== undefined) {
    const around = [time, time + 1000, time - 1000];
    return [...around.map((ms) => ms / 1000), ...around.map((ms) => new Date(ms).toJSON())];
  }
  if (/^-?\d{1,15}$/.test(options)) return [options, ...valuesIn(Number(options))];
  const withoutWildcards = options.replace(/^\^|\$$/g, '').replace(/\$\{[^}]*\}|\.?[*+]/g, 'example');
  return [options.replace(/^([\da-f.:]+)\/\d+$/i, '$1'), withoutWildcards, [options]];
}
