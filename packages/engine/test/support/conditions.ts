import { expect } from 'vitest';
import { Engine } from '@ketone/engine';
import { REQUEST, policy } from './policies.js';

/** Tries the conditions on an allow and on a deny. They are `unknown` if neither lets the request through. */
export function truth(conditions, context, { subject = REQUEST.subject, ...options } = {}) {
  const { glob, exact } = new Engine(options);
  glob.policies.put(policy({ subjects: [subject], conditions }));
  exact.policies.put(policy({ subjects: [subject] }));
  exact.policies.put(policy({ subjects: [subject], conditions, effect: 'deny' }));
  const allows = glob.isAllowed({ ...REQUEST, subject, context });
  const liftsDeny = exact.isAllowed({ ...REQUEST, subject, context });
  expect(allows && liftsDeny).toBe(false);
  return allows || (liftsDeny ? false : 'unknown');
}

export const on = (type, options, key = 'k') => ({ [key]: { type, options } });
export const compare = (op, value, key) => on('CompareCondition', { op, value }, key);
export const not = (conditions) => on('NotCondition', { conditions }, 'label');
export const anyOf = (...conditions) => on('AnyOfCondition', { conditions }, 'label');
