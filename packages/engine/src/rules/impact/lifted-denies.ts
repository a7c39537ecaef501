import { spend } from '../../budget.js';
import { quote } from '../../errors.js';
import { bearsOn } from '../decide.js';
import type { Rule } from '../rule.js';
import { askersNamed, queryOf } from './askers.js';
import { covers, examplesIn, labelOf, namesIn, prefixOf, shared, type Names } from './names.js';
import { wholeScopes } from './new-parts.js';
import { scopesIn, type Asker, type RulePart, type Scope } from './scope.js';
import { tryScope, type Direction } from './trial.js';

/** Finds what a deny held back: the places where it overlaps an allow. */
export class LiftedDenies {
  #found = 0;

  constructor(private readonly direction: Direction) {}

  /** The asker gives up the role by which the deny was about them. */
  leftBy(asker: Asker, rule: Rule): void {
    const { findings } = this.direction;
    const found = this.#found;
    for (const scope of wholeScopes(rule)) this.#freeAsker(asker, scope, rule);
    if (found === this.#found && !findings.only) this.#freeWithToken(asker, wholeScopes(rule), rule);
  }

  /** The deny, or this part of it, is no more. */
  gone({ rule, subjects, scopes }: RulePart): void {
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
      const roles =
        typeof subject === 'string' && (from.isRole(subject) || to.isRole(subject)) ? [subject] : undefined;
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

  #try(asker: Asker, scope: Scope, allow: Rule, deny: Rule): boolean {
    const isGain = tryScope(this.direction, { asker, scope, allow, deny });
    if (isGain) this.#found++;
    return isGain;
  }
}

function* overlap({ action, resource }: Scope, rule: Rule): Generator<Scope> {
  const resources = shared(resource, rule.resources);
  if (resources.length > 0) yield* scopesIn(shared(action, rule.actions), resources);
}
