import { spend } from '../budget.js';
import { invalid, quote } from '../errors.js';
import { expandSearch } from '../filter/expressions.js';
import { all, inexpressible, join } from '../filter/formula.js';
import { not, whereTokens } from '../filter/resources.js';
import { isAbsent, readBoolean, readFields, readString } from '../input/fields.js';
import { childField } from '../input/json.js';
import { PLAIN_INTEGER } from '../input/template.js';
import { LIMITS, checkLength } from '../limits.js';
import { readPatternText } from '../patterns/pattern-compiler.js';
import { ANY_RUN } from '../patterns/tokens.js';
import type { ConditionBuilder, ConditionSource, ConditionTest, Truth } from './condition.js';
import { onValue } from './keto-value.js';
import { containsNetwork, parseNetwork } from './network.js';
import { stringPairsEqualCondition } from './pairs.js';
import { rowBoolean } from './row-booleans.js';
import { timeInterval } from './time-interval.js';

function optionsOf<Name extends string>(
  source: ConditionSource,
  ...names: Name[]
): Partial<Record<Name, unknown>> {
  return readFields(source.options, source.field, names);
}

export const KETO_CONDITIONS: Readonly<Record<string, ConditionBuilder>> = {
  CIDRCondition(source) {
    const field = `${source.field}.cidr`;
    const cidr = readString(optionsOf(source, 'cidr').cidr, field);
    const network = cidr.includes('/') ? parseNetwork(cidr) : undefined;
    if (!network) throw invalid(field, `${quote(cidr)} is not a network such as 192.0.2.0/24`);
    return onValue(source, {
      test(value) {
        spend(300);
        const inner = typeof value === 'string' ? parseNetwork(value) : undefined;
        return inner && containsNetwork(network, inner);
      },
    });
  },

  StringEqualCondition: (source) =>
    equals(source, readString(optionsOf(source, 'equals').equals, `${source.field}.equals`)),

  StringMatchCondition(source) {
    const field = `${source.field}.matches`;
    const expression = readPatternText(optionsOf(source, 'matches').matches, field);
    const program = source.patterns.expression(expression, field);
    const valueField = childField('context', source.key);
    return onValue(source, {
      test(value) {
        if (typeof value !== 'string') return undefined;
        checkLength(value, LIMITS.valueCharacters, valueField);
        return program.test(value);
      },
      where(holds, column) {
        const matches = expandSearch(expression)?.map((tokens) => column({ kind: 'matches', holds, tokens }));
        const fits = column({ kind: 'fits', characters: LIMITS.valueCharacters });
        return matches && all(fits, join(holds ? 'any' : 'all', matches));
      },
    });
  },

  EqualsSubjectCondition(source) {
    optionsOf(source);
    const condition = onValue(source, {
      expects: ({ subject }) => (PLAIN_INTEGER.test(subject) ? 'id' : 'string'),
      test: (value, { subject }) => isSubject(value, subject),
      where: (holds, column, { subject }) =>
        column(
          PLAIN_INTEGER.test(subject)
            ? { kind: 'id', holds, digits: subject }
            : { kind: 'among', holds, values: [subject] },
        ),
    });
    return { ...condition, readsSubject: true };
  },

  StringPairsEqualCondition: stringPairsEqualCondition,

  BooleanCondition: (source) =>
    equals(source, readBoolean(optionsOf(source, 'value').value, `${source.field}.value`)),

  ResourceContainsCondition(source) {
    const { value, delimiter } = optionsOf(source, 'value', 'delimiter');
    const edge = isAbsent(delimiter) ? '' : readString(delimiter, `${source.field}.delimiter`);
    const part = edge + readString(value, `${source.field}.value`) + edge;
    return {
      evaluate({ resource }) {
        // `includes` can take quadratic time to find a long part.
        spend((resource.length + part.length) * (1 + (part.length >> 5)));
        return (edge + resource + edge).includes(part);
      },
      where(truth, { template, policy }) {
        if (!part.isWellFormed() || !edge.isWellFormed()) {
          return inexpressible(policy, `${quote(part)} is not well-formed text`);
        }
        const contains = whereTokens([ANY_RUN, part, ANY_RUN], [edge, ...template, edge], policy);
        return truth ? contains : not(contains);
      },
    };
  },

  TimeInterval: timeInterval,
};

function equals(source: ConditionSource, expected: string | boolean): ConditionTest {
  const type = typeof expected === 'string' ? 'string' : 'boolean';
  return onValue(source, {
    expects: () => type,
    test(value, { context }) {
      const given = typeof value === type ? value : rowBoolean(context, source.key);
      return typeof given === type ? given === expected : undefined;
    },
    where: (holds, column) => column({ kind: 'among', holds, values: [expected] }),
  });
}

/**
 * Apps keep their users' ids as integers, so the owner `7` equals the subject `"7"`, unlike in Keto. An integer
 * cannot be compared with a subject such as `users:7`, since it may or may not be the same user.
 */
function isSubject(value: unknown, subject: string): Truth {
  if (typeof value === 'string') return value === subject;
  if (!PLAIN_INTEGER.test(subject)) return undefined;
  if (typeof value === 'bigint') return String(value) === subject;
  if (!Number.isInteger(value)) return undefined;
  // From 2^53 on, several ids round to the same number.
  return value === Number(subject) && (Number.isSafeInteger(value) || undefined);
}
