import type { CelInput } from '@bufbuild/cel';
import { messageOf, printable, quote } from '../../errors.js';
import type { JsonObject } from '../../input/json.js';
import { RELATION_LIMITS } from '../limits.js';
import { addCounting, withinCost } from './cost.js';
import { environment } from './environment.js';
import { cel, childrenOf, type Expr } from './library.js';
import type { ParameterType } from './parameters.js';
import { checkTypes } from './type-check.js';

/** Whether a condition holds, or why it cannot be evaluated. */
export type Outcome = boolean | { readonly problem: string };

/** A condition of the schema, ready to be evaluated. */
export class Condition {
  readonly #run: (values: Record<string, CelInput>) => unknown;

  /** Throws a plain error that says what is wrong. A `stored` condition was accepted before, and need only parse. */
  constructor(
    readonly name: string,
    readonly parameters: ReadonlyMap<string, ParameterType>,
    readonly expression: string,
    stored: boolean,
  ) {
    const { conditionCharacters, conditionDepth } = RELATION_LIMITS;
    if (!stored && expression.length > conditionCharacters) {
      throw new RangeError(`it is longer than ${conditionCharacters} characters`);
    }
    const { expr } = cel().parse(expression);
    if (!stored) {
      if (isDeeper(expr, conditionDepth)) throw new RangeError(`it has more than ${conditionDepth} levels`);
      checkTypes(expr, new Map(Array.from(parameters, ([key, type]) => [key, type.celType])));
    }
    addCounting(expr);
    this.#run = cel().plan(environment(), expr);
  }

  /** As in OpenFGA, every parameter needs a value, and the tuple's value comes before the request's. */
  evaluate(fromTuple: JsonObject, fromRequest: (key: string) => unknown): Outcome {
    // If a parameter was renamed, the tuple still has the old name, and the request could supply the value that the
    // tuple had fixed.
    const stray = Object.keys(fromTuple).find((key) => !this.parameters.has(key));
    if (stray !== undefined) return { problem: `the tuple sets ${quote(stray)}, which is not a parameter` };

    const values = Object.create(null) as Record<string, CelInput>;
    for (const [key, type] of this.parameters) {
      const given = Object.hasOwn(fromTuple, key) ? fromTuple[key] : fromRequest(key);
      if (given === undefined) return { problem: `the context has no ${quote(key)}` };
      const value = type.convert(given);
      if (value === undefined) return { problem: `${quote(key)} is not of the type ${type.name}` };
      values[key] = value;
    }
    const result = withinCost(() => this.#run(values));
    if (typeof result === 'boolean') return result;
    if (result === undefined) return { problem: `it takes more than ${RELATION_LIMITS.conditionCost} steps` };
    return {
      problem: cel().isCelError(result) ? printable(messageOf(result).slice(0, 200)) : 'it gives no bool',
    };
  }
}

function isDeeper(expr: Expr, levels: number): boolean {
  return levels === 0 || childrenOf(expr).some((child) => isDeeper(child, levels - 1));
}
