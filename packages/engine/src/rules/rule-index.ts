import { PatternIndex } from '../patterns/pattern-index.js';
import type { Query } from './query.js';
import type { RoleGraph } from './role-graph.js';
import type { Rule } from './rule.js';
import {
  Crowd,
  Search,
  rulesOn,
  shelve,
  sizeOf,
  unshelve,
  type Refile,
  type Shelf,
  type Step,
} from './shelf.js';

/**
 * Narrows the rules to those that may apply. The rule itself decides, so a candidate too many costs
 * only time.
 *
 * It never misses a rule. One that applies has a subject pattern that matches the subject or a role
 * that it holds, and a resource and an action pattern that match too. The rule is filed under every one
 * of its subject patterns. Where that shelf is crowded, it is filed further under every one of its
 * resources and then actions, or else stays in the part of the shelf that each search returns. A search
 * follows every key that may match, so it passes the rule. The index by resource alone is complete for
 * the same reason, which lets a search use whichever offers fewer.
 */
export class RuleIndex {
  /** Rules under a literal subject lie on its principal. */
  readonly #graph: RoleGraph;
  readonly #byWildcardSubject = new PatternIndex<Shelf>();
  readonly #byResource = new PatternIndex<Shelf>();

  constructor(graph: RoleGraph) {
    this.#graph = graph;
  }

  get isEmpty(): boolean {
    return this.#byWildcardSubject.isEmpty && this.#byResource.isEmpty;
  }

  add(rule: Rule): void {
    this.#refile(rule, shelve);
  }

  remove(rule: Rule): void {
    this.#refile(rule, unshelve);
  }

  /** Goes over the candidates without listing them, and may meet one more than once. */
  reduce<Result>(query: Query, step: Step<Result>, initial: Result): Result {
    const search = new Search(query, step, initial);
    this.#visitSubjectShelves(query, search);
    if (!search.heaps) return search.result;

    const bySubject = search.heaps.reduce((sum, heap) => sum + heap.size, 0);
    const shelves = this.#byResource.find(query.resource);
    const byResource = shelves.reduce((sum, shelf) => sum + sizeOf(shelf), 0);
    for (const rules of byResource < bySubject ? shelves.map(rulesOn) : search.heaps) {
      for (const rule of rules) search.offer(rule);
    }
    return search.result;
  }

  candidates(query: Query): Set<Rule> {
    return this.reduce(query, (rules, rule) => rules.add(rule), new Set<Rule>());
  }

  /** The rules that may bear on the subject, on resources that start with `prefix`. May repeat one. */
  *forSubject(query: Query, prefix = ''): Iterable<Rule> {
    const shelves: Shelf[] = [];
    this.#visitSubjectShelves(query, { visit: (shelf) => shelves.push(shelf) });
    for (const shelf of shelves)
      yield* prefix !== '' && shelf instanceof Crowd ? shelf.under(prefix) : rulesOn(shelf);
  }

  /** The rules that may cover the resource, whatever the subject and action. May repeat one. */
  *forResource(resource: string): Iterable<Rule> {
    for (const shelf of this.#byResource.find(resource)) yield* rulesOn(shelf);
  }

  #visitSubjectShelves(query: Query, visitor: { visit(shelf: Shelf): void }): void {
    if (query.principal?.rules) visitor.visit(query.principal.rules);
    for (const role of query.roles) if (role.rules) visitor.visit(role.rules);
    if (this.#byWildcardSubject.isEmpty) return;
    const shelves = this.#byWildcardSubject.find(query.subject);
    for (const role of query.roles) {
      for (const shelf of this.#byWildcardSubject.find(role.name)) shelves.push(shelf);
    }
    // Many roles may lead to the same shelf.
    for (const shelf of shelves.length > 1 ? new Set(shelves) : shelves) visitor.visit(shelf);
  }

  #refile(rule: Rule, change: Refile): void {
    const bySubject = (shelf: Shelf | undefined): Shelf | undefined => change(shelf, rule, 'resources');
    for (const key of rule.subjects.keys) {
      if (typeof key !== 'string') this.#byWildcardSubject.update(key, bySubject);
      else this.#graph.update(key, (principal) => (principal.rules = bySubject(principal.rules)));
    }
    for (const key of rule.resources.keys)
      this.#byResource.update(key, (shelf) => change(shelf, rule, undefined));
  }
}
