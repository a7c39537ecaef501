import { spend } from '../../budget.js';
import { bearsOn } from '../decide.js';
import type { Query } from '../query.js';
import type { Rule } from '../rule.js';
import { askersNamed, queryOf } from './askers.js';
import { LiftedDenies } from './lifted-denies.js';
import { newParts, wholeScopes } from './new-parts.js';
import type { EntryChange, Suspects } from './preview.js';
import type { Asker, RulePart } from './scope.js';
import { tryScope, type Direction } from './trial.js';

/**
 * Finds the requests that `from` denies and `to` allows. Such a request has an allow in `to`, and `from` denied it
 * for one of three reasons:
 *
 * 1. No allow applied. Then the allow is new, or the subject has a new role.
 * 2. A deny applied. Then the deny has gone, or the subject has given up a role.
 * 3. The model refused the subject. Then their roles have changed, or a constraint has.
 *
 * So the search starts from those changes alone, and `tryScope` asks both sides about each place that they lead to.
 */
export class GainSearch {
  readonly #denies: LiftedDenies;

  constructor(private readonly direction: Direction) {
    this.#denies = new LiftedDenies(direction);
  }

  run(changes: readonly EntryChange[], movers: Iterable<string>, reshaped: readonly string[]): void {
    const { from, to, preview, findings } = this.direction;
    const { isLoss, only } = findings;
    for (const { before, after } of changes) {
      const [old = [], current = []] = isLoss ? [after?.rules, before?.rules] : [before?.rules, after?.rules];
      for (const part of newParts(current, old, 'allow', preview)) this.#newAllow(part);
      for (const part of newParts(old, current, 'deny', preview)) this.#denies.gone(part);
    }
    for (const part of preview.newGrants?.(isLoss) ?? []) this.#newAllow(part);
    if (only) {
      this.#newRoles(only);
      return;
    }
    for (const subject of movers) this.#newRoles({ subject });
    for (const role of new Set([...reshaped, ...(preview.freedRoles?.(isLoss) ?? [])])) {
      const [side, other] = to.isRole(role) ? [to, from] : [from, to];
      for (const asker of askersNamed(role, 'either', side, other)) this.#newRoles(asker);
    }
    for (const suspects of preview.freedByLimits?.(isLoss) ?? []) this.#findOneOf(suspects);
  }

  #newAllow({ rule, subjects, scopes }: RulePart): void {
    const { from, to, findings } = this.direction;
    if (subjects.length === 0) return;
    for (const name of findings.only ? [''] : subjects) {
      for (const named of findings.only ? [findings.only] : askersNamed(name, rule.holder, to, from)) {
        for (const asker of this.#withWaysRound(named)) {
          if (typeof asker.subject === 'string' && !bearsOn(rule, queryOf(to, asker))) continue;
          for (const scope of scopes()) tryScope(this.direction, { asker, scope, allow: rule });
        }
      }
    }
  }

  /** Follows the roles that the asker takes up or gives up, and a refusal that ends. */
  #newRoles(named: Asker): void {
    const { from, to, preview, findings } = this.direction;
    for (const asker of this.#withWaysRound(named)) {
      const [old, current] = [queryOf(from, asker), queryOf(to, asker)];
      const [taken, left] = [withRolesBeyond(current, old), withRolesBeyond(old, current)];
      const wasRefused = old.refusal !== undefined;
      for (const rule of current.refusal === undefined
        ? new Set(to.forSubject(wasRefused ? current : taken))
        : []) {
        spend(20);
        if (rule.effect !== 'allow' || !bearsOn(rule, current) || (!wasRefused && bearsOn(rule, old)))
          continue;
        for (const scope of wholeScopes(rule)) tryScope(this.direction, { asker, scope, allow: rule });
      }
      for (const rule of new Set(from.forSubject(left))) {
        spend(20);
        if (rule.effect !== 'deny' || !bearsOn(rule, old) || bearsOn(rule, current)) continue;
        this.#denies.leftBy(asker, rule);
      }
      if (asker !== named || findings.only) continue;
      const changed = [...taken.roles, ...left.roles].map(({ name }) => name);
      this.#findOneOf({ askers: preview.freedByRoles?.(asker, changed) ?? [] });
    }
  }

  #findOneOf({ askers, doubt }: Suspects): void {
    const { from, to, findings } = this.direction;
    for (const asker of askers) {
      const query = queryOf(to, asker);
      if (query.refusal !== undefined || queryOf(from, asker).refusal === undefined) continue;
      if (this.#findOneFor(asker, to.forSubject(query))) return;
      // The roles for which they were refused grant nothing, but the refusal held for every other role too.
      if (this.#findOneFor(asker, to.all())) return;
    }
    if (doubt !== undefined) findings.doubt(doubt);
  }

  #findOneFor(asker: Asker, grants: Iterable<Rule>): boolean {
    for (const rule of grants) {
      const bearer = { ...asker, roles: [...new Set([...(asker.roles ?? []), ...rule.subjects.sources])] };
      for (const one of this.#withWaysRound(bearer)) {
        for (const scope of wholeScopes(rule))
          if (tryScope(this.direction, { asker: one, scope, allow: rule })) return true;
      }
    }
    return false;
  }

  *#withWaysRound(asker: Asker): Iterable<Asker> {
    const { to, from, preview, findings } = this.direction;
    yield asker;
    if (!preview.waysRound) return;
    const query = queryOf(to, asker);
    if ((query.refusal ?? queryOf(from, asker).refusal) === undefined) return;
    for (const other of preview.waysRound(asker, query))
      if (!findings.only || other.subject === asker.subject) yield other;
  }
}

/** The query with only those of its roles that the other lacks. */
function withRolesBeyond(query: Query, other: Query): Query {
  const others = new Set(other.roles.map(({ name }) => name));
  const roles = query.roles.filter(({ name }) => !others.has(name));
  return { ...query, principal: undefined, roles, rolePlaces: undefined };
}
