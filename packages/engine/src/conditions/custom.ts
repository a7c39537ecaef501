import { types } from 'node:util';
import { KetoneError, messageOf, printable, quote } from '../errors.js';
import { inexpressible } from '../filter/formula.js';
import { copyJson, type JsonObject } from '../input/json.js';
import type { ConditionBuilder, ConditionRequest } from './condition.js';
import { pathReader } from './context.js';
import { differsByRow } from './rows.js';

/**
 * An app's own type of condition. It is called with the options when a policy is written, throws to
 * refuse them, and returns the test for the context value. The test must be synchronous.
 *
 * @example
 * const DomainCondition: ConditionType = ({ domain }) => {
 *   if (typeof domain !== 'string') throw new Error('domain must be a string');
 *   return (value) => (typeof value === 'string' ? value.endsWith(`@${domain}`) : undefined);
 * };
 * const engine = new Engine({ conditions: { DomainCondition } });
 */
export type ConditionType = (
  options: JsonObject,
) => (value: unknown, request: ConditionRequest) => boolean | undefined;

export function customCondition(type: ConditionType): ConditionBuilder {
  return ({ key, options, field }) => {
    const test = createTest(type, options, field);
    const read = pathReader(key);
    return {
      reads: [key],
      readsSubject: true,
      evaluate({ subject, action, resource, context }) {
        const value = read(context);
        if (value === undefined) return undefined;
        try {
          const result: unknown = test(value, { subject, action, resource, context });
          ignoreRejection(result);
          return typeof result === 'boolean' ? result : undefined;
        } catch {
          return undefined;
        }
      },
      // If the key is absent, the test is never called. The condition is then neither true nor false for any row.
      where: (_truth, rows) =>
        (differsByRow(key, rows) || read(rows.request.context) !== undefined) &&
        inexpressible(rows.policy, `the custom condition on ${quote(key)} may read any part of a row`),
    };
  };
}

function createTest(type: ConditionType, options: JsonObject, field: string): ReturnType<ConditionType> {
  try {
    const test = type(copyJson(options));
    ignoreRejection(test);
    if (typeof test === 'function') return test;
    throw new Error('the condition type must return its test, a synchronous function');
  } catch (cause) {
    throw new KetoneError('invalid_input', printable(messageOf(cause)), { field, cause });
  }
}

/** A promise is never waited for, and its rejection must not end the process. */
function ignoreRejection(result: unknown): void {
  if (typeof result === 'object' && types.isPromise(result)) result.catch(() => undefined);
}
