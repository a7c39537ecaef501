import { KETO_CONDITION_TYPES, type Conditions } from '../../conditions/compile.js';
import type { Condition } from '../../conditions/condition.js';
import { quote } from '../../errors.js';
import { isList, type Json, type JsonObject } from '../../input/json.js';
import { END_OF_TIME, parseIsoTime } from '../../input/time.js';
import type { Problem } from '../../lint/finding.js';
import { dayOf, isLongPast } from '../../lint/times.js';
import type { Rule } from '../rule.js';

/** Keys that hold the time of the request. Under another key, such as `createdAt`, a past time is no mistake. */
const PRESENT_TIME = /^(?:time|now|(?:current|request)[._]?time)$/i;
/** A larger number, such as 9999999999999, is a way to write "never". */
const LATEST_MILLISECONDS = Date.UTC(2200, 0);
/** A smaller number may be a time of day. */
const SECONDS_A_DAY = 86_400;
const WITHOUT_CONTEXT = { subject: '', action: '', resource: '', context: Object.create(null) as JsonObject };

type Written = Pick<Condition, 'key' | 'type' | 'options'>;

/** The problems of a rule whose conditions are those of Keto's policies. */
export function conditionProblems({ effect, conditions }: Rule, now: number): Problem[] {
  return conditions.flatMap((condition) => [
    ...(effect === 'deny' ? liftedByAbsence(condition) : []),
    ...impossible(condition),
    ...withNested(condition).flatMap(inMilliseconds),
    ...longPast(condition, now),
  ]);
}

export function isFalseWithoutContext(condition: Condition): boolean {
  return condition.evaluate(WITHOUT_CONTEXT) === false;
}

export function ended(key: string, milliseconds: number): Problem {
  const message = `The condition on ${quote(key)} ended on ${dayOf(milliseconds)}, and holds for no request made since. Move the date, or delete the rule.`;
  return { code: 'time_long_past', message };
}

function liftedByAbsence(condition: Condition): Problem[] {
  const { key, type, reads } = condition;
  if (!KETO_CONDITION_TYPES.includes(type) || !reads || !isFalseWithoutContext(condition)) return [];
  const message = `This deny does not apply to a request whose context lacks ${quote(key)}. Turn on the option strict, under which it does.`;
  return [{ code: 'liftable_deny', message }];
}

function impossible({ key, type, options }: Written): Problem[] {
  const problem = (reason: string): Problem[] => [
    {
      code: 'impossible_condition',
      message: `The condition on ${quote(key)} is never true, since ${reason}.`,
    },
  ];
  if (type === 'TimeInterval' && secondsOf(options.after) >= secondsOf(options.before))
    return problem('"after" is not less than "before". Correct the two times');
  const { op, value } = options;
  if (type === 'CompareCondition' && op === 'in' && isList(value) && value.length === 0)
    return problem('its list is empty. Add the values that it should accept');
  return [];
}

function inMilliseconds({ key, type, options }: Written): Problem[] {
  const comparesTime = type === 'CompareCondition' && PRESENT_TIME.test(key);
  const times =
    type === 'TimeInterval' ? [options.after, options.before] : comparesTime ? [options.value] : [];
  return times.flatMap((time) => {
    if (typeof time !== 'number' || time < END_OF_TIME || time >= LATEST_MILLISECONDS) return [];
    const message = `The condition on ${quote(key)} has ${time}, which is ${dayOf(time)} in milliseconds. Conditions and the middleware count in Unix seconds, so write ${Math.floor(time / 1000)}, and give the context's time in seconds too.`;
    return { code: 'time_in_milliseconds', message };
  });
}

function longPast({ key, type, options }: Written, now: number): Problem[] {
  if (!PRESENT_TIME.test(key)) return [];
  const { op, value, before } = options;
  const isUpperBound =
    type === 'CompareCondition' && (op === 'lt' || op === 'lte') && typeof value === 'number';
  const end = secondsOf(type === 'TimeInterval' ? before : isUpperBound ? value : undefined);
  return end > SECONDS_A_DAY && isLongPast(end * 1000, now) ? [ended(key, end * 1000)] : [];
}

/** NaN for a bound that is left out, so that every comparison with it is false. */
function secondsOf(bound: Json | undefined): number {
  if (typeof bound === 'string') return (parseIsoTime(bound) ?? NaN) / 1000;
  return typeof bound === 'number' ? bound : NaN;
}

function withNested(condition: Written): Written[] {
  if (condition.type !== 'AnyOfCondition' && condition.type !== 'NotCondition') return [condition];
  const groups = [condition.options.conditions].flat() as Conditions[];
  return groups
    .flatMap((group) => Object.entries(group))
    .flatMap(([key, { type, options }]) => withNested({ key, type, options: options ?? {} }));
}
