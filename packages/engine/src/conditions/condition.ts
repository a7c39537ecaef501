import { spend } from '../budget.js';
import type { RowFormula } from '../filter/atoms.js';
import type { JsonObject } from '../input/json.js';
import type { Template } from '../input/template.js';
import type { PatternCompiler } from '../patterns/pattern-compiler.js';
import type { Context } from './context.js';

export type { Context };

/** What a condition can see of a request. */
export interface ConditionRequest {
  readonly subject: string;
  readonly action: string;
  readonly resource: string;
  readonly context: Context;
}

/** `undefined` means that the condition cannot be evaluated. */
export type Truth = boolean | undefined;

/** A request about many rows at once. Its resource and some keys of its context differ from row to row. */
export interface RowsRequest {
  readonly request: ConditionRequest;
  readonly template: Template;
  /** The context keys that stand for columns. */
  readonly unknown: readonly string[];
  /** Whether such a key is absent where its column is NULL. Otherwise it is `null`. */
  readonly nullIsAbsent: boolean;
  /** The id of the policy whose conditions are asked, for errors. */
  readonly policy: string;
}

/** What a type of condition makes of its options: a test for one request, and a formula for many rows. */
export interface ConditionTest {
  /** The keys of the context that it reads. */
  readonly reads?: readonly string[];
  /** Whether the answer can differ between two subjects that bring the same context. */
  readonly readsSubject?: boolean;
  evaluate(request: ConditionRequest): Truth;
  /**
   * The rows for which `evaluate` gives `truth`. If this method is missing or gives `undefined`, a filter throws
   * when a key in `reads` stands for a column.
   */
  where?(truth: boolean, rows: RowsRequest): RowFormula | undefined;
}

export interface Condition extends ConditionTest {
  readonly key: string;
  readonly type: string;
  readonly options: JsonObject;
  /** Set by IAM, where the same options mean something else in a policy that has no variables. */
  readonly dialect?: 'iam' | 'iam-without-variables';
}

/** One entry of a condition object, before it is compiled to a `Condition`. */
export interface ConditionSource {
  readonly key: string;
  readonly options: JsonObject;
  /** The path of the options, for errors. */
  readonly field: string;
  /** The engine's option `strict`. */
  readonly strict: boolean;
  /** Whether it stands inside AnyOfCondition or NotCondition. */
  readonly nested: boolean;
  readonly patterns: PatternCompiler;
  /** Compiles a condition object that stands among the options. */
  readonly compileNested: (conditions: unknown, field: string) => Condition[];
}

/** A type of condition. It checks the options, and throws to refuse them. */
export type ConditionBuilder = (source: ConditionSource) => ConditionTest;

/** True if all conditions are true, and false if any is false. Otherwise it cannot be evaluated. */
export function allHold(conditions: readonly Condition[], request: ConditionRequest): Truth {
  let all: Truth = true;
  for (const condition of conditions) {
    spend(20);
    const truth = condition.evaluate(request);
    if (truth === false) return false;
    if (truth === undefined) all = undefined;
  }
  return all;
}
