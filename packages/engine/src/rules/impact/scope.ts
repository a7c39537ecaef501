import { spend } from '../../budget.js';
import type { ChangedRequest } from '../../evaluator/impact.js';
import type { JsonObject } from '../../input/json.js';
import type { Rule } from '../rule.js';
import type { Names } from './names.js';

/** Who asks: a subject or all that match a pattern, with what their requests bring. */
export interface Asker {
  readonly subject: Names;
  readonly roles?: readonly string[] | undefined;
  readonly context?: JsonObject | undefined;
}

/** A name for somebody who brings a role, and whom no document is likely to name. */
export function holderOf(role: string): string {
  return `holder of ${role}`;
}

/** What is asked for. */
export interface Scope {
  readonly action: Names;
  readonly resource: Names;
  /** Set by a model whose requests are not written in the terms of its rules. */
  readonly request?: {
    /** What names the object besides the resource. Each is an example. */
    readonly contexts: readonly JsonObject[];
    readonly patterns: ChangedRequest['patterns'];
    /** A request that is allowed only if every request in the scope is. */
    readonly probe: { action: string; resource: string; context: JsonObject };
  };
}

/** A rule for some of its subjects, and what it says about them. */
export interface RulePart {
  readonly rule: Rule;
  readonly subjects: readonly Names[];
  readonly scopes: () => Iterable<Scope>;
}

/** Lists can be long, so the pairs are made one at a time. */
export function* scopesIn(actions: readonly Names[], resources: readonly Names[]): Iterable<Scope> {
  for (const action of actions) {
    for (const resource of resources) {
      spend(10);
      yield { action, resource };
    }
  }
}
