import type { Condition } from '../../conditions/condition.js';
import { quote } from '../../errors.js';
import type { JsonObject } from '../../input/json.js';
import type { Problem } from '../../lint/finding.js';
import { isLongPast } from '../../lint/times.js';
import { ended, isFalseWithoutContext } from '../../rules/lint/conditions.js';
import type { ModelLint } from '../../rules/lint/model-lint.js';
import { parseDate } from './values.js';

const PRESENT_TIME = /^aws:(?:CurrentTime|EpochTime)$/i;

export const iamLint: ModelLint = {
  ruleName: (index) => `Statement[${index}]`,
  subjectsName: 'principals',

  // `${name}` is a variable in one version of the policy language, and plain text in the other.
  dialectOf(policy, written) {
    const { Version } = Reflect.get(policy, 'document') as JsonObject;
    const texts = 'options' in written ? valuesOf(written) : written;
    return Version === '2012-10-17' && texts.some((text) => text.includes('${')) ? 'variables' : '';
  },

  conditionProblems(rules, now) {
    // A deny that tests a key with Null shows that the author has decided what its absence means.
    const ofDenies = rules.flatMap(({ effect, conditions }) => (effect === 'deny' ? conditions : []));
    const decided = new Set(ofDenies.filter(isNullTest).map((one) => keyOf(one).toLowerCase()));
    return rules.map(({ effect, conditions }) =>
      conditions.flatMap((condition) => [
        ...(effect === 'deny' && !decided.has(keyOf(condition).toLowerCase())
          ? liftedByAbsence(condition)
          : []),
        ...longPast(condition, now),
      ]),
    );
  },
};

function isNullTest({ type }: Condition): boolean {
  return type.endsWith('Null');
}

/** Without the operator that is added to a key which a statement tests twice. */
function keyOf({ key, type }: Condition): string {
  return key.replaceAll(` (${type})`, '');
}

function valuesOf({ options }: Condition): readonly string[] {
  return options.values as string[];
}

function liftedByAbsence(condition: Condition): Problem[] {
  const { type } = condition;
  if (type === 'PolicyVariables' || !isFalseWithoutContext(condition)) return [];
  const advice = type.startsWith('ForAnyValue:')
    ? 'add a Deny that tests the key with Null'
    : `use ${type}IfExists`;
  const message = `This deny does not apply to a request whose context lacks ${quote(keyOf(condition))}. If it should, ${advice}. If not, say so with "Null": {${quote(keyOf(condition))}: false}.`;
  return [{ code: 'liftable_deny', message }];
}

function longPast(condition: Condition, now: number): Problem[] {
  const key = keyOf(condition);
  if (!PRESENT_TIME.test(key) || !/^DateLessThan(?:Equals)?$/.test(condition.type)) return [];
  const end = valuesOf(condition).reduce((last, text) => Math.max(last, parseDate(text) ?? Infinity), 0);
  return isLongPast(end, now) ? [ended(key, end)] : [];
}
