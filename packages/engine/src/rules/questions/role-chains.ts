import { reachable } from '../../reachable.js';
import { namesSubject, roleNamedBy } from '../decide.js';
import type { Query } from '../query.js';
import { type Principal, type RoleGraph } from '../role-graph.js';
import type { Rule } from '../rule.js';

/** The nearest role through which a rule applies to the subject, or `undefined` if the rule names the subject itself. */
export function roleThrough(rule: Rule, query: Query): Principal | undefined {
  return namesSubject(rule, query.subject) ? undefined : roleNamedBy(rule, query);
}

/** The shortest way from a subject to each role that it holds. */
export class RoleChains {
  readonly #cameFrom = new Map<Principal, Principal | undefined>();

  constructor(graph: RoleGraph, query: Query) {
    const given = graph.rolesGiven(query.principal, query.claimed);
    for (const role of given) this.#cameFrom.set(role, undefined);
    reachable(given, (heir) => {
      for (const role of heir.inherits) if (!this.#cameFrom.has(role)) this.#cameFrom.set(role, heir);
      return heir.inherits;
    });
  }

  to(role: Principal): string[] {
    const chain: string[] = [];
    for (let step: Principal | undefined = role; step; step = this.#cameFrom.get(step)) chain.push(step.name);
    return chain.reverse();
  }
}
