import { allHold, type ConditionRequest } from '../../conditions/condition.js';
import { PatternIndex } from '../../patterns/pattern-index.js';
import type { Grant } from './grant.js';

/** All that a role allows, by target. */
export class GrantTable {
  readonly verbs: ReadonlySet<string>;
  readonly #byTarget = new PatternIndex<Grant[]>();

  constructor(readonly grants: readonly Grant[]) {
    this.verbs = new Set(grants.flatMap((grant) => grant.verbs.sources));
    for (const grant of grants) {
      for (const key of grant.targets.keys) {
        this.#byTarget.update(key, (filed = []) => {
          filed.push(grant);
          return filed;
        });
      }
    }
  }

  allows(request: ConditionRequest): boolean {
    const target = request.context.target as string;
    for (const grants of this.#byTarget.find(target)) {
      for (const { verbs, targets, conditions } of grants) {
        if (verbs.matches(request.action) && targets.matches(target) && allHold(conditions, request)) {
          return true;
        }
      }
    }
    return false;
  }
}
