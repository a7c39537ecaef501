import type { Operator, Scalar } from '../conditions/compare.js';
import { CONDITION_TYPES } from '../conditions/compile.js';
import type { Condition } from '../conditions/condition.js';
import { ownValue, pathReader } from '../conditions/context.js';
import { KETO_CONDITIONS } from '../conditions/keto-conditions.js';
import { quote } from '../errors.js';
import type { Template } from '../input/template.js';
import { LIMITS } from '../limits.js';
import { ANY_RUN } from '../patterns/tokens.js';
import type { Query } from '../rules/query.js';
import type { RowFormula, ScalarType } from './atoms.js';
import { atomOn, whereCompared, type Operand } from './comparisons.js';
import { expandSearch } from './expressions.js';
import { all, any, inexpressible, join } from './formula.js';
import { not, whereTokens } from './resources.js';

/** A query of which some parts differ from row to row. */
export interface PartialQuery {
  readonly query: Query;
  readonly template: Template;
  readonly unknown: readonly string[];
}

interface Scope extends PartialQuery {
  readonly policy: string;
  /** Inside AnyOfCondition or NotCondition. */
  readonly nested?: boolean;
}

/** The rows for which `allHold` gives `truth`. One that cannot be evaluated is in neither answer. */
export function whereConditions(conditions: readonly Condition[], truth: boolean, scope: Scope): RowFormula {
  // As in `allHold`, nothing is evaluated after the condition that settles the answer.
  function* each(): Iterable<RowFormula> {
    for (const condition of conditions) yield whereCondition(condition, truth, scope);
  }
  return join(truth ? 'all' : 'any', each());
}

/** The keys that are neither known nor unknown, and so make one of Keto's conditions false for every row. */
export function absentKeys(conditions: readonly Condition[], { query, unknown }: PartialQuery): string[] {
  return conditions
    .filter(({ type }) => Object.hasOwn(KETO_CONDITIONS, type) && type !== 'ResourceContainsCondition')
    .map(({ key }) => key)
    .filter((key) => !unknown.includes(key) && ownValue(query.context, key) === undefined);
}

function whereCondition(condition: Condition, truth: boolean, scope: Scope): RowFormula {
  const { type, key, groups } = condition;
  const { query, template, unknown, policy } = scope;
  if (unknown.length === 0 && template.every((part) => typeof part === 'string')) {
    return condition.evaluate(query) === truth;
  }
  if (groups) {
    const wanted = type === 'NotCondition' ? !truth : truth;
    const parts = groups.map((group) => whereConditions(group, wanted, { ...scope, nested: true }));
    return join(wanted ? 'any' : 'all', parts);
  }
  if (!CONDITION_TYPES.includes(type)) return whereCustom(condition, scope);
  if (type === 'ResourceContainsCondition') return whereResourceContains(condition, truth, scope);
  if (type === 'CompareCondition') return whereComparison(condition, truth, scope);

  const isKnown = Object.hasOwn(KETO_CONDITIONS, type) ? !unknown.includes(key) : !varies(key, scope);
  if (isKnown) return condition.evaluate(query) === truth;
  return (
    whereColumn(condition, truth, scope) ??
    inexpressible(policy, `SQL cannot evaluate its ${type} on ${quote(key)} exactly`)
  );
}

/** Whether a path names an unknown key or leads into one. */
function varies(path: string, { unknown, query }: Scope): boolean {
  if (unknown.includes(path)) return true;
  return ownValue(query.context, path) === undefined && unknown.some((key) => path.startsWith(`${key}.`));
}

/** One that is not registered here, or whose key is absent, cannot be evaluated for any row. */
function whereCustom({ type, key, readsSubject }: Condition, scope: Scope): RowFormula {
  const isCalled = readsSubject && (varies(key, scope) || pathReader(key)(scope.query.context) !== undefined);
  return isCalled && inexpressible(scope.policy, `the custom ${quote(type)} may read any part of a row`);
}

function whereResourceContains({ options }: Condition, truth: boolean, scope: Scope): RowFormula {
  const edge = (options.delimiter ?? '') as string;
  const part = edge + (options.value as string) + edge;
  if (!part.isWellFormed() || !edge.isWellFormed()) {
    return inexpressible(scope.policy, `${quote(part)} is not well-formed text`);
  }
  const contains = whereTokens([ANY_RUN, part, ANY_RUN], [edge, ...scope.template, edge], scope.policy);
  return truth ? contains : not(contains);
}

function whereComparison({ key, options }: Condition, truth: boolean, scope: Scope): RowFormula {
  const { op, value, ref } = options;
  const paths = typeof ref === 'string' ? [key, ref] : [key];
  const inner = paths.find((path) => varies(path, scope) && !scope.unknown.includes(path));
  if (inner !== undefined) {
    return inexpressible(scope.policy, `it reads inside an unknown value; list ${quote(inner)} as unknown`);
  }
  const operand = (path: string): Operand =>
    scope.unknown.includes(path) ? { key: path } : { value: pathReader(path)(scope.query.context) };
  const right = typeof ref === 'string' ? operand(ref) : { value };
  return whereCompared(operand(key), op as Operator, right, truth, scope.policy);
}

/** Keto's conditions on an unknown key. Unless they are nested, they are false where it is absent. */
function whereColumn(
  { type, key, options }: Condition,
  truth: boolean,
  scope: Scope,
): RowFormula | undefined {
  const { policy, nested = false } = scope;
  const atom = atomOn(key, policy);
  const lacks = (expected?: ScalarType): RowFormula =>
    !truth && !nested && atom({ kind: 'lacks', type: expected });
  const equals = (value: Scalar): RowFormula =>
    any(atom({ kind: 'among', holds: truth, values: [value] }), lacks(typeof value as ScalarType));

  switch (type) {
    case 'StringEqualCondition':
      return equals(options.equals as string);
    case 'EqualsSubjectCondition':
      return equals(scope.query.subject);
    case 'BooleanCondition':
      return equals(options.value as boolean);
    case 'TimeInterval': {
      const after = whereCompared({ key }, 'gte', { value: options.after }, truth, policy);
      const before = whereCompared({ key }, 'lt', { value: options.before }, truth, policy);
      if (truth) return all(after, before);
      return any(after, before, nested ? atom({ kind: 'infinite' }) : lacks('number'));
    }
    case 'StringMatchCondition': {
      const matches = expandSearch(options.matches as string)?.map((tokens) =>
        atom({ kind: 'matches', holds: truth, tokens }),
      );
      const fits = atom({ kind: 'fits', characters: LIMITS.valueCharacters });
      return matches && any(all(fits, join(truth ? 'any' : 'all', matches)), lacks());
    }
    default:
      return undefined;
  }
}
