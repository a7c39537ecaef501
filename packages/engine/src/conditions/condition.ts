import type { JsonObject } from '../input/json.js';
import type { PatternCompiler } from '../patterns/pattern-compiler.js';

/** Facts about a request beyond its subject, action and resource. */
export type Context = Readonly<Record<string, unknown>>;

/** What a condition can see of a request. */
export interface ConditionRequest {
  readonly subject: string;
  readonly action: string;
  readonly resource: string;
  readonly context: Context;
}

/** `undefined` means that the condition cannot be evaluated. */
export type Truth = boolean | undefined;

export interface Condition {
  readonly key: string;
  readonly type: string;
  readonly options: JsonObject;
  /** Whether the answer can differ between two subjects that bring the same context. */
  readonly readsSubject: boolean;
  /** For AnyOfCondition and NotCondition, the condition objects inside. */
  readonly groups?: readonly (readonly Condition[])[];
  evaluate(request: ConditionRequest): Truth;
}

/** One entry of a condition object, on its way to become a `Condition`. */
export interface ConditionSource {
  readonly key: string;
  readonly options: JsonObject;
  /** The path of the options, for errors. */
  readonly field: string;
  /** Inside AnyOfCondition and NotCondition, an absent or mistyped value cannot be evaluated. */
  readonly nested: boolean;
  readonly patterns: PatternCompiler;
}

/** Checks the options of one type of condition and returns its test. */
export type ConditionBuilder = (source: ConditionSource) => Condition['evaluate'];

/** False if one is false, even beside one that cannot be evaluated. True only if all are true. */
export function allHold(conditions: readonly Condition[], request: ConditionRequest): Truth {
  let all: Truth = true;
  for (const condition of conditions) {
    const truth = condition.evaluate(request);
    if (truth === false) return false;
    if (truth === undefined) all = undefined;
  }
  return all;
}
