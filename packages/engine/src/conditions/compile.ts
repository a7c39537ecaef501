import { KetoneError, invalid, quote } from '../errors.js';
import { isAbsent, readFields, readRecord, readString } from '../input/fields.js';
import { childField, isRecord, type JsonObject } from '../input/json.js';
import { suggest } from '../input/suggest.js';
import type { PatternCompiler } from '../patterns/pattern-compiler.js';
import { compareCondition } from './compare.js';
import type { Condition, ConditionBuilder, ConditionSource, ConditionTest } from './condition.js';
import { customCondition, type ConditionType } from './custom.js';
import { anyOfCondition, notCondition } from './groups.js';
import { KETO_CONDITIONS } from './keto-conditions.js';
import { scheduleCondition } from './schedule.js';

/** Conditions by context key. All of them must hold. */
export type Conditions = Record<string, { type: string; options?: JsonObject | null }>;

/** What compiling a document needs besides the document. */
export interface Compiler {
  readonly patterns: PatternCompiler;
  readonly customConditions: ReadonlyMap<string, ConditionBuilder>;
  readonly strict: boolean;
  /** The document was accepted earlier, perhaps by an instance that knows other condition types. */
  readonly stored: boolean;
}

const BUILDERS = new Map<string, ConditionBuilder>([
  ...Object.entries(KETO_CONDITIONS),
  ['CompareCondition', compareCondition],
  ['ScheduleCondition', scheduleCondition],
  ['AnyOfCondition', anyOfCondition],
  ['NotCondition', notCondition],
]);
export const CONDITION_TYPES: readonly string[] = [...BUILDERS.keys()];
export const KETO_CONDITION_TYPES: readonly string[] = Object.keys(KETO_CONDITIONS);

const NEVER_EVALUATED: ConditionTest = { evaluate: () => undefined };
const FORM = '{"<context key>": {"type": "CIDRCondition", "options": {"cidr": "192.0.2.0/24"}}}';

export function registerConditions(
  types: Readonly<Record<string, ConditionType>>,
): Map<string, ConditionBuilder> {
  return new Map(
    Object.entries(types).map(([name, type]) => {
      const field = childField('conditions', name);
      if (CONDITION_TYPES.includes(name))
        throw new KetoneError('invalid_config', 'is a built-in type', { field });
      if (typeof type !== 'function')
        throw new KetoneError('invalid_config', 'must be a function', { field });
      return [name, customCondition(type)];
    }),
  );
}

/** Compiles a condition object that has passed `readJson`. */
export function compileConditions(
  value: unknown,
  field: string,
  compiler: Compiler,
  nested = false,
): Condition[] {
  if (!isRecord(value)) throw invalid(field, `must be an object of the form ${FORM}`);
  const { strict, patterns } = compiler;
  const compileNested = (inner: unknown, at: string): Condition[] =>
    compileConditions(inner, at, compiler, true);
  return Object.entries(value).map(([key, entry]) => {
    const place = childField(field, key);
    if (!isRecord(entry)) throw invalid(place, `is not a condition; the form is ${FORM}`);
    const fields = readFields(entry, place, ['type', 'options']);
    const type = readString(fields.type, `${place}.type`);
    const options = (
      isAbsent(fields.options) ? {} : readRecord(fields.options, `${place}.options`)
    ) as JsonObject;
    const source = { key, options, field: `${place}.options`, strict, nested, patterns, compileNested };
    const compiled = compileType(type, source, compiler);
    if (compiled) return { key, type, options, ...compiled };
    const known = [...CONDITION_TYPES, ...compiler.customConditions.keys()];
    throw invalid(`${place}.type`, `${quote(type)} is unknown; ${suggest(type, known)}`);
  });
}

function compileType(type: string, source: ConditionSource, compiler: Compiler): ConditionTest | undefined {
  const build = BUILDERS.get(type);
  if (build) return build(source);
  try {
    const custom = compiler.customConditions.get(type);
    if (custom) return custom(source);
  } catch (error) {
    if (!compiler.stored) throw error;
  }
  return compiler.stored ? NEVER_EVALUATED : undefined;
}
