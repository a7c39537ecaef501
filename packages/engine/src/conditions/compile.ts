import { KetoneError, invalid, quote } from '../errors.js';
import { isAbsent, readFields, readList, readRecord, readString } from '../input/fields.js';
import { childField, isRecord, type JsonObject } from '../input/json.js';
import { suggest } from '../input/suggest.js';
import type { PatternCompiler } from '../patterns/pattern-compiler.js';
import { compareCondition } from './compare.js';
import { allHold, type Condition, type ConditionBuilder, type ConditionSource } from './condition.js';
import { customCondition, type ConditionType } from './custom.js';
import { KETO_CONDITIONS } from './keto-conditions.js';
import { scheduleCondition } from './schedule.js';

/** Conditions by context key. All of them must hold. */
export type Conditions = Record<string, { type: string; options?: JsonObject | null }>;

/** What compiling a document needs besides the document. */
export interface Compiler {
  readonly patterns: PatternCompiler;
  readonly customConditions: ReadonlyMap<string, ConditionBuilder>;
  /** The document was accepted earlier, perhaps by an instance that knows other condition types. */
  readonly stored: boolean;
}

type Compiled = Pick<Condition, 'evaluate' | 'readsSubject' | 'groups'>;

const BUILDERS = new Map<string, ConditionBuilder>([
  ...Object.entries(KETO_CONDITIONS),
  ['CompareCondition', compareCondition],
  ['ScheduleCondition', scheduleCondition],
]);
const COMBINERS = new Map([
  ['AnyOfCondition', anyOfCondition],
  ['NotCondition', notCondition],
]);
export const CONDITION_TYPES: readonly string[] = [...BUILDERS.keys(), ...COMBINERS.keys()];

const NEVER_EVALUATED: Compiled = { evaluate: () => undefined, readsSubject: false };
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
  return Object.entries(value).map(([key, entry]) => {
    const place = childField(field, key);
    if (!isRecord(entry)) throw invalid(place, `is not a condition; the form is ${FORM}`);
    const fields = readFields(entry, place, ['type', 'options']);
    const type = readString(fields.type, `${place}.type`);
    const options = (
      isAbsent(fields.options) ? {} : readRecord(fields.options, `${place}.options`)
    ) as JsonObject;
    const source = { key, options, field: `${place}.options`, nested, patterns: compiler.patterns };
    const compiled = compileType(type, source, compiler);
    if (compiled) return { key, type, options, ...compiled };
    const known = [...CONDITION_TYPES, ...compiler.customConditions.keys()];
    throw invalid(`${place}.type`, `${quote(type)} is unknown; ${suggest(type, known)}`);
  });
}

function compileType(type: string, source: ConditionSource, compiler: Compiler): Compiled | undefined {
  const combine = COMBINERS.get(type);
  if (combine) return combine(source, compiler);
  const build = BUILDERS.get(type);
  if (build) return { evaluate: build(source), readsSubject: type === 'EqualsSubjectCondition' };
  try {
    const custom = compiler.customConditions.get(type);
    if (custom) return { evaluate: custom(source), readsSubject: true };
  } catch (error) {
    if (!compiler.stored) throw error;
  }
  return compiler.stored ? NEVER_EVALUATED : undefined;
}

function compileGroup(value: unknown, field: string, compiler: Compiler): Condition[] {
  const group = compileConditions(value, field, compiler, true);
  if (group.length === 0) throw invalid(field, 'must hold at least one condition');
  return group;
}

function combined(groups: Condition[][], evaluate: Condition['evaluate']): Compiled {
  return { groups, evaluate, readsSubject: groups.flat().some((condition) => condition.readsSubject) };
}

function anyOfCondition({ options, field }: ConditionSource, compiler: Compiler): Compiled {
  const { conditions } = readFields(options, field, ['conditions']);
  const groups = readList(conditions, `${field}.conditions`, (item, at) => compileGroup(item, at, compiler));
  if (groups.length === 0) throw invalid(`${field}.conditions`, 'must hold at least one condition object');
  return combined(groups, (request) => {
    const truths = groups.map((group) => allHold(group, request));
    return truths.includes(true) || (truths.includes(undefined) ? undefined : false);
  });
}

function notCondition({ options, field }: ConditionSource, compiler: Compiler): Compiled {
  const { conditions } = readFields(options, field, ['conditions']);
  const group = compileGroup(conditions, `${field}.conditions`, compiler);
  return combined([group], (request) => {
    const truth = allHold(group, request);
    return truth === undefined ? undefined : !truth;
  });
}
