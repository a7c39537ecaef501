import { spend } from '../../budget.js';
import { containsNetwork, parseNetwork } from '../../conditions/network.js';
import { invalid, quote } from '../../errors.js';
import { simplify, type Token } from '../../patterns/tokens.js';
import { fieldByField, missingFields } from './arn.js';
import { matchesAnyOf, type ValueTest } from './value-test.js';
import { isFixed, parsePolicyText } from './policy-text.js';
import { parseBinary, parseBoolean, parseDate, parseNumber } from './values.js';

/** Compiles a condition's values. `variables` says whether the policy's version has them. */
type Comparison = (values: readonly string[], field: string, variables: boolean) => ValueTest;

interface Operator {
  readonly compile: Comparison;
  /** It holds for a value that matches none of the policy's. */
  readonly negated: boolean;
}

function strings(wildcards: boolean): Comparison {
  return (values, field, variables) =>
    matchesAnyOf(values.map((value) => parsePolicyText(value, { wildcards, variables }, field)));
}

const stringsInAnyCase: Comparison = (values, field, variables) => {
  const lower = (token: Token): Token => (typeof token === 'string' ? token.toLowerCase() : token);
  const texts = values.map((value) => parsePolicyText(value, { wildcards: false, variables }, field));
  const matches = matchesAnyOf(texts, (tokens) => simplify(tokens).map(lower));
  return (text, context) => {
    spend(6 * text.length);
    return matches(text.toLowerCase(), context);
  };
};

const arns: Comparison = (values, field, variables) => {
  const texts = values.map((value) => {
    const parts = parsePolicyText(
      value === '*' ? '*:*:*:*:*:*' : value,
      { wildcards: true, variables },
      field,
    );
    if (!isFixed(parts) || missingFields(parts) === 0) return parts;
    throw invalid(field, `${quote(value)} is not an ARN with six fields, such as arn:aws:s3:::photos/*`);
  });
  const matches = matchesAnyOf(texts, fieldByField);
  return (text, context) => (missingFields([text]) > 0 ? undefined : matches(text, context));
};

/** A value of another type is refused in a policy, and cannot be evaluated in a request. */
function typed<T>(
  parse: (text: string) => T | undefined,
  description: string,
  test: (actual: T, expected: T) => boolean,
): Comparison {
  return (values, field) => {
    const expected = values.map((value) => {
      const parsed = parse(value);
      if (parsed === undefined) throw invalid(field, `${quote(value)} is not ${description}`);
      return parsed;
    });
    return (text) => {
      spend(300 + 12 * expected.length);
      const actual = parse(text);
      return actual === undefined ? undefined : expected.some((one) => test(actual, one));
    };
  };
}

export const booleans = typed(parseBoolean, 'true or false', (a, b) => a === b);
const binaries = typed(parseBinary, 'base64', (a, b) => a.equals(b));
const addresses = typed(parseNetwork, 'an address or a network such as 192.0.2.0/24', (actual, expected) =>
  containsNetwork(expected, actual),
);

function operator(name: string, compile: Comparison, opposite?: string): [string, Operator][] {
  const plain: [string, Operator] = [name, { compile, negated: false }];
  return opposite === undefined ? [plain] : [plain, [opposite, { compile, negated: true }]];
}

function ordered(
  family: string,
  parse: (text: string) => number | bigint | undefined,
  description: string,
): [string, Operator][] {
  const by = (test: (a: number | bigint, b: number | bigint) => boolean): Comparison =>
    typed(parse, description, test);
  const equal = by((a, b) => a <= b && a >= b);
  const unequal = {
    LessThan: by((a, b) => a < b),
    LessThanEquals: by((a, b) => a <= b),
    GreaterThan: by((a, b) => a > b),
    GreaterThanEquals: by((a, b) => a >= b),
  };
  return [
    ...operator(`${family}Equals`, equal, `${family}NotEquals`),
    ...Object.entries(unequal).flatMap(([name, compile]) => operator(family + name, compile)),
  ];
}

/** Every operator that compares values, which is all but `Null`. */
export const OPERATORS: ReadonlyMap<string, Operator> = new Map([
  ...operator('StringEquals', strings(false), 'StringNotEquals'),
  ...operator('StringEqualsIgnoreCase', stringsInAnyCase, 'StringNotEqualsIgnoreCase'),
  ...operator('StringLike', strings(true), 'StringNotLike'),
  ...ordered('Numeric', parseNumber, 'a number'),
  ...ordered('Date', parseDate, 'a date such as 2030-01-31T12:00:00Z, or Unix seconds'),
  ...operator('Bool', booleans),
  ...operator('BinaryEquals', binaries),
  ...operator('IpAddress', addresses, 'NotIpAddress'),
  ...operator('ArnEquals', arns, 'ArnNotEquals'),
  ...operator('ArnLike', arns, 'ArnNotLike'),
]);
