import { invalid, quote } from '../errors.js';
import { isAbsent, readBoolean, readFields, readNumber, readString } from '../input/fields.js';
import { childField, equalJson, isList } from '../input/json.js';
import { LIMITS, checkLength } from '../limits.js';
import { readPatternText } from '../patterns/pattern-compiler.js';
import type { Condition, ConditionBuilder, ConditionRequest, ConditionSource, Truth } from './condition.js';
import { ownValue } from './context.js';
import { containsNetwork, parseNetwork } from './network.js';

/** Gives `undefined` for a value of the wrong type. */
type ValueTest = (value: unknown, request: ConditionRequest) => Truth;

/** Tests the value of the literal key. As in Keto, an absent one is false. */
function onValue({ key, nested }: ConditionSource, test: ValueTest): Condition['evaluate'] {
  const absent = nested ? undefined : false;
  return (request) => {
    const value = ownValue(request.context, key);
    return value === undefined ? absent : test(value, request);
  };
}

/** For the types to which Keto answers a value of the wrong type with false, and not with an error. */
function onAnyValue(source: ConditionSource, test: ValueTest): Condition['evaluate'] {
  return onValue(source, source.nested ? test : (value, request) => test(value, request) ?? false);
}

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
    return onValue(source, (value) => {
      const inner = typeof value === 'string' ? parseNetwork(value) : undefined;
      return inner && containsNetwork(network, inner);
    });
  },

  StringEqualCondition(source) {
    const expected = readString(optionsOf(source, 'equals').equals, `${source.field}.equals`);
    return onAnyValue(source, (value) => (typeof value === 'string' ? value === expected : undefined));
  },

  StringMatchCondition(source) {
    const field = `${source.field}.matches`;
    const program = source.patterns.expression(
      readPatternText(optionsOf(source, 'matches').matches, field),
      field,
    );
    const valueField = childField('context', source.key);
    return onValue(source, (value) => {
      if (typeof value !== 'string') return undefined;
      checkLength(value, LIMITS.valueCharacters, valueField);
      return program.test(value);
    });
  },

  EqualsSubjectCondition(source) {
    optionsOf(source);
    return onAnyValue(source, (value, { subject }) =>
      typeof value === 'string' ? value === subject : undefined,
    );
  },

  StringPairsEqualCondition(source) {
    optionsOf(source);
    return onValue(source, (value) => {
      if (!isList(value) || !value.every(isList)) return undefined;
      return value.length > 0 && value.every((pair) => pair.length === 2 && isEqualPair(pair));
    });
  },

  BooleanCondition(source) {
    const expected = readBoolean(optionsOf(source, 'value').value, `${source.field}.value`);
    return onAnyValue(source, (value) => (typeof value === 'boolean' ? value === expected : undefined));
  },

  ResourceContainsCondition(source) {
    const options = optionsOf(source, 'value', 'delimiter');
    const edge = isAbsent(options.delimiter)
      ? ''
      : readString(options.delimiter, `${source.field}.delimiter`);
    const part = edge + readString(options.value, `${source.field}.value`) + edge;
    return ({ resource }) => (edge + resource + edge).includes(part);
  },

  TimeInterval(source) {
    const options = optionsOf(source, 'after', 'before');
    const after = readNumber(options.after, `${source.field}.after`);
    const before = readNumber(options.before, `${source.field}.before`);
    return onAnyValue(source, (value) =>
      typeof value === 'number' && !Number.isNaN(value) ? after <= value && value < before : undefined,
    );
  },
};

/** Two `undefined`s are two facts that are missing, not two that agree. */
function isEqualPair([left, right]: readonly unknown[]): boolean {
  return left !== undefined && equalJson(left, right);
}
