import { spend } from '../../budget.js';
import type { Condition, Context, Truth } from '../../conditions/condition.js';
import { every, not, some } from '../../conditions/truth.js';
import { invalid, quote } from '../../errors.js';
import { readRecord } from '../../input/fields.js';
import { childField } from '../../input/json.js';
import { suggest } from '../../input/suggest.js';
import { LIMITS, checkLength } from '../../limits.js';
import { readPatternText } from '../../patterns/pattern-compiler.js';
import { textOf, timeTextOf, valuesOf } from './context.js';
import { readOneOrMore, refuseVariables } from './elements.js';
import { OPERATORS, booleans } from './operators.js';

const OPERATOR_NAME = /^(?:(ForAllValues|ForAnyValue):)?(.*?)(IfExists)?$/s;

/** One key under one operator. */
interface Clause {
  readonly key: string;
  readonly values: readonly string[];
  readonly field: string;
  readonly variables: boolean;
}

/** Judges the values that a request has for a key. */
type Test = (values: readonly unknown[], context: Context) => Truth;

/** Compiles a statement's `Condition`, to one condition for each key under each operator. */
export function compileConditionBlock(block: unknown, field: string, variables: boolean): Condition[] {
  return Object.entries(readRecord(block, field)).flatMap(([type, clauses]) => {
    const place = childField(field, type);
    const compile = readOperator(type, place);
    return Object.entries(readRecord(clauses, place)).map(([key, listed]): Condition => {
      const at = childField(place, key);
      if (variables) refuseVariables(key, at);
      const values = readOneOrMore(listed, at, readValue);
      const test = compile({ key, values, field: at, variables });
      const name = key.toLowerCase();
      const evaluate: Condition['evaluate'] = ({ context }) => test(valuesOf(context, name), context);
      const dialect = variables ? 'iam' : 'iam-without-variables';
      return { key, type, dialect, options: { values }, readsSubject: false, evaluate };
    });
  });
}

function readValue(value: unknown, field: string): string {
  return readPatternText(textOf(value) ?? value, field);
}

function readOperator(type: string, field: string): (clause: Clause) => Test {
  const [, quantifier, name = '', ifExists] = OPERATOR_NAME.exec(type) ?? [];
  if (name === 'Null') {
    if (ifExists !== undefined) throw invalid(field, 'Null has no IfExists form');
    return (clause) => nullTest(clause, quantifier);
  }
  const operator = OPERATORS.get(name);
  if (!operator) {
    throw invalid(
      field,
      `${quote(name)} is not an operator; ${suggest(name, [...OPERATORS.keys(), 'Null'])}`,
    );
  }
  return (clause) => {
    const matches = operator.compile(clause.values, clause.field, clause.variables);
    const valueField = childField('context', clause.key);
    const holds = (value: unknown, context: Context): Truth => {
      const text = name.startsWith('Date') ? timeTextOf(value) : textOf(value);
      spend(20 + (text?.length ?? 0));
      if (text === undefined) return undefined;
      checkLength(text, LIMITS.valueCharacters, valueField);
      return operator.negated ? not(matches(text, context)) : matches(text, context);
    };
    return quantify(quantifier, holds, operator.negated || ifExists !== undefined);
  };
}

/** For an absent key, ForAllValues is true and ForAnyValue is false, with or without IfExists. */
function quantify(
  quantifier: string | undefined,
  holds: (value: unknown, context: Context) => Truth,
  whenAbsent: boolean,
): Test {
  if (quantifier === 'ForAnyValue') return (values, context) => some(values, (one) => holds(one, context));
  if (quantifier === 'ForAllValues') {
    // AWS counts a lone empty string as an empty set here.
    return (values, context) =>
      (values.length === 1 && values[0] === '') || every(values, (one) => holds(one, context));
  }
  return (values, context) => {
    if (values.length === 0) return whenAbsent;
    return values.length === 1 ? holds(values[0], context) : undefined;
  };
}

function nullTest(clause: Clause, quantifier: string | undefined): Test {
  const matches = booleans(clause.values, clause.field, false);
  const whenPresent = matches('false', {});
  const whenAbsent = quantifier === undefined ? matches('true', {}) : quantifier === 'ForAllValues';
  return (values) => (values.length === 0 ? whenAbsent : whenPresent);
}
