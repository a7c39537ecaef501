import { spend } from '../../budget.js';
import { quote } from '../../errors.js';
import { bearsOn } from '../decide.js';
import type { Query } from '../query.js';
import type { Rule } from '../rule.js';
import { askersNamed, queryOf } from './askers.js';
import { covers, examplesIn, labelOf, namesIn, prefixOf, shared, type Names } from './names.js';
import { newParts, wholeScopes, type RulePart } from './new-parts.js';
import type { EntryChange, Suspects } from './preview.js';
import { scopesIn, type Asker, type Scope } from './scope.js';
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
  #found = 0;

  constructor(private readonly direction: Direction) {}

  run(changes: readonly EntryChange[], movers: Iterable<string>, reshaped: readonly string[]): void {
    const { from, to, preview, findings } = this.direction;
    const { isLoss, only } = findings;
    for (const { before, after } of changes) {
      const [old = [], current = []] = isLoss ? [after?.rules, before?.rules] : [before?.rules, after?.rules];
      for (const part of newParts(current, old, 'allow')) this.#newAllow(part);
      for (const part of newParts(old, current, 'deny')) this.#liftedDeny(part);
    }
    for (const { rule, scopes } of preview.newGrants?.(isLoss) ?? []) {
      this.#newAllow({ rule, subjects: namesIn(rule.subjects), scopes });
    }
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
          for (const scope of scopes()) this.#try(asker, scope, rule);
        }
      }
    }
  }

  #liftedDeny({ rule, subjects, scopes }: RulePart): void {
    const { from, to, findings } = this.direction;
    if (findings.only) {
      if (subjects.length === 0 || !bearsOn(rule, queryOf(from, findings.only))) return;
      for (const scope of scopes()) this.#freeAsker(findings.only, scope, rule);
      return;
    }
    for (const subject of subjects) {
      const found = this.#found;
      for (const scope of scopes()) {
        if (typeof subject !== 'string') this.#freeMany(subject, scope, rule);
        else
          for (const asker of askersNamed(subject, rule.holder, from, to))
            this.#freeAsker(asker, scope, rule);
      }
      if (found !== this.#found) continue;
      const roles = typeof subject === 'string' && from.isRole(subject) ? [subject] : undefined;
      this.#freeWithToken({ subject, roles }, scopes(), rule);
    }
  }

  /** Tries what the asker is allowed within the scope of a deny. */
  #freeAsker(asker: Asker, { action, resource }: Scope, deny: Rule): void {
    const { to } = this.direction;
    const query = queryOf(to, asker);
    for (const allow of new Set(to.forSubject(query, prefixOf(resource)))) {
      spend(20);
      if (allow.effect !== 'allow' || !bearsOn(allow, query)) continue;
      for (const scope of overlap({ action, resource }, allow)) this.#try(asker, scope, allow, deny);
    }
  }

  /** The same for a deny on a pattern of subjects. It starts from the allows, which say who may be affected. */
  #freeMany(subjects: Names, denied: Scope, deny: Rule): void {
    const { from } = this.direction;
    for (const allow of this.#allowsAround(denied)) {
      for (const asker of this.#askersOfBoth(subjects, allow, deny)) {
        if (typeof asker.subject === 'string' && !bearsOn(deny, queryOf(from, asker))) continue;
        for (const scope of overlap(denied, allow)) this.#try(asker, scope, allow, deny);
      }
    }
  }

  *#askersOfBoth(denied: Names, allow: Rule, deny: Rule): Iterable<Asker> {
    const { from, to } = this.direction;
    let mayMeetInRoles = false;
    for (const name of namesIn(allow.subjects)) {
      if (typeof name === 'string') yield* askersNamed(name, allow.holder, to, from);
      else mayMeetInRoles ||= !covers(deny.subjects, name) && !covers(allow.subjects, denied);
    }
    for (const subject of shared(denied, allow.subjects)) if (typeof subject !== 'string') yield { subject };
    // One pattern may match a member's own name, and the other one of their roles.
    for (const subject of mayMeetInRoles ? to.members() : []) {
      if (bearsOn(allow, queryOf(to, { subject }))) yield { subject };
    }
  }

  /** A deny that holds nobody back by what is stored may still hold back somebody whose token brings a role. */
  #freeWithToken(asker: Asker, scopes: Iterable<Scope>, deny: Rule): void {
    for (const denied of scopes) {
      for (const allow of this.#allowsAround(denied)) {
        for (const name of namesIn(allow.subjects)) {
          const [role] = examplesIn(name);
          if (role === undefined) this.direction.findings.doubt(`No example matches ${quote(labelOf(name))}`);
          const bearer = { ...asker, roles: [...(asker.roles ?? []), role ?? ''] };
          for (const scope of overlap(denied, allow)) if (this.#try(bearer, scope, allow, deny)) return;
        }
      }
    }
  }

  *#allowsAround(scope: Scope): Iterable<Rule> {
    const { to } = this.direction;
    for (const rule of typeof scope.resource === 'string' ? to.forResource(scope.resource) : to.all()) {
      spend(40);
      if (rule.effect === 'allow' && overlap(scope, rule).next().done !== true) yield rule;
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
        for (const scope of wholeScopes(rule)) this.#try(asker, scope, rule);
      }
      for (const rule of new Set(from.forSubject(left))) {
        spend(20);
        if (rule.effect !== 'deny' || !bearsOn(rule, old) || bearsOn(rule, current)) continue;
        const found = this.#found;
        for (const scope of wholeScopes(rule)) this.#freeAsker(asker, scope, rule);
        if (found === this.#found && !findings.only) this.#freeWithToken(asker, wholeScopes(rule), rule);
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
        for (const scope of wholeScopes(rule)) if (this.#try(one, scope, rule)) return true;
      }
    }
    return false;
  }

  *#withWaysRound(asker: Asker): Iterable<Asker> {
    const { to, from, preview } = this.direction;
    yield asker;
    if (!preview.waysRound) return;
    const query = queryOf(to, asker);
    if ((query.refusal ?? queryOf(from, asker).refusal) !== undefined) yield* preview.waysRound(asker, query);
  }

  #try(asker: Asker, scope: Scope, allow: Rule, deny?: Rule): boolean {
    const isGain = tryScope(this.direction, { asker, scope, allow, deny });
    if (isGain) this.#found++;
    return isGain;
  }
}

function* overlap({ action, resource }: Scope, rule: Rule): Generator<Scope> {
  const resources = shared(resource, rule.resources);
  if (resources.length > 0) yield* scopesIn(shared(action, rule.actions), resources);
}

/** The query with only those of its roles that the other lacks. */
function withRolesBeyond(query: Query, other: Query): Query {
  const others = new Set(other.roles.map(({ name }) => name));
  const roles = query.roles.filter(({ name }) => !others.has(name));
  return { ...query, principal: undefined, roles, rolePlaces: undefined };
}
