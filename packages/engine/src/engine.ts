import { types } from 'node:util';
import { registerConditions } from './conditions/compile.js';
import type { ConditionType } from './conditions/custom.js';
import type { Clock } from './evaluator/definition.js';
import type { Questions } from './evaluator/questions.js';
import { modelsOf } from './facade.js';
import { checkOptions, misconfigured } from './input/options.js';
import type { Linter } from './lint/finding.js';
import type { Collections, ModelName, QuestionsOf } from './models/index.js';
import { EngineState, type StateOptions } from './state/engine-state.js';

export interface EngineOptions {
  /** The app's own types of condition, by the name that policies give as `type`. */
  conditions?: Readonly<Record<string, ConditionType>> | undefined;
  /**
   * Recommended. A missing or mistyped fact never lifts a deny, a dotted key is a path in every condition,
   * and a request with an unknown field throws. It is off by default, which gives Keto's answers.
   */
  strict?: boolean | undefined;
  /** The clock by which tuples expire: a `Date`, or milliseconds since 1970. The default is `Date.now`. */
  now?: (() => number | Date) | undefined;
}

export const ENGINE_OPTIONS = ['conditions', 'strict', 'now'];

export function readEngineOptions({ conditions, strict = false, now }: EngineOptions): StateOptions {
  if (typeof strict !== 'boolean') throw misconfigured('strict must be true or false');
  if (now !== undefined && typeof now !== 'function') throw misconfigured('now must be a function');
  return { customConditions: registerConditions(conditions ?? {}), strict, clock: now && toClock(now) };
}

function toClock(now: () => unknown): Clock {
  return () => {
    const time = now();
    if (types.isDate(time)) return time.getTime();
    return typeof time === 'number' && Number.isFinite(time) ? time : NaN;
  };
}

export type Model<Name extends ModelName = ModelName> = QuestionsOf<Name> & Readonly<Collections[Name]>;

/** An engine that answers and lists, but cannot be written to. */
export type ReadonlyEngine = {
  readonly [Name in ModelName]: QuestionsOf<Name> & {
    readonly [Key in keyof Collections[Name]]: Omit<
      Collections[Name][Key],
      'put' | 'delete' | 'addMembers' | 'removeMember' | 'deleteWhere' | 'deleteExpired'
    >;
  };
};

/**
 * Keeps the documents of each model in memory and decides on them, synchronously.
 *
 * @example
 * const engine = new Engine();
 * engine.glob.policies.put({ subjects: ['users:*'], actions: ['read'], resources: ['blog_post:*'], effect: 'allow' });
 * engine.glob.isAllowed({ subject: 'users:ada', action: 'read', resource: 'blog_post:7' }); // true
 */
export class Engine implements Record<ModelName, Questions> {
  declare readonly exact: Model<'exact'> & Linter;
  declare readonly glob: Model<'glob'> & Linter;
  declare readonly regex: Model<'regex'> & Linter;
  declare readonly acl: Model<'acl'> & Linter;
  declare readonly rbac: Model<'rbac'> & Linter;
  declare readonly kubernetes: Model<'kubernetes'> & Linter;
  declare readonly iam: Model<'iam'> & Linter;
  declare readonly relations: Model<'relations'> & Linter;

  constructor(options: EngineOptions = {}) {
    checkOptions(options, 'new Engine()', ENGINE_OPTIONS);
    const state = new EngineState(readEngineOptions(options));
    const models = modelsOf(state, (prepare) => {
      const write = prepare();
      state.apply(write.plan());
      return write.result();
    });
    Object.assign(this, models);
  }
}
