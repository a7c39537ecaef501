import { spend } from '../budget.js';
import { overLimit } from '../errors.js';
import { readFields } from '../input/fields.js';
import { equalJson, isList } from '../input/json.js';
import { LIMITS } from '../limits.js';
import type { ConditionBuilder, Truth } from './condition.js';
import { hasJsonType, withNumbers } from './context.js';
import { onValue } from './keto-value.js';
import { every } from './truth.js';

export const stringPairsEqualCondition: ConditionBuilder = (source) => {
  readFields(source.options, source.field, []);
  return onValue(source, {
    test(value) {
      if (isList(value)) spend(60 * value.length);
      if (!isList(value) || !value.every(isList)) return undefined;
      const truths = Array.from(value, (pair) => isEqualPair(pair, source.strict));
      return truths.length > 0 && every(truths, (truth) => truth);
    },
  });
};

function isEqualPair(pair: readonly unknown[] | undefined, strict: boolean): Truth {
  if (pair?.length !== 2) return strict || !pair ? undefined : false;
  const [left, right] = Array.from(pair, withNumbers);
  if (!isJson(left) || !isJson(right)) return undefined;
  if (strict && (left === null || right === null || typeof left !== typeof right)) return undefined;
  return equalJson(left, right);
}

function isJson(value: unknown, depth = 0): boolean {
  spend(typeof value === 'string' ? 10 + (value.length >> 4) : 30);
  if (!hasJsonType(value)) return false;
  if (typeof value !== 'object' || value === null) return true;
  if (depth >= LIMITS.jsonDepth) throw overLimit('context', LIMITS.jsonDepth, 'levels of nesting');
  return Object.values(value).every((item) => isJson(item, depth + 1));
}
