import { PatternIndex } from '../patterns/pattern-index.js';
import type { Query } from './query.js';
import type { RoleGraph } from './role-graph.js';
import type { Rule } from './rule.js';
import { Search, type Step } from './search.js';
import {
  IndexedBucket,
  rulesIn,
  addToBucket,
  sizeOf,
  removeFromBucket,
  type BucketUpdate,
  type Bucket,
} from './bucket.js';

/**
 * Narrows the rules to those that may apply. Each candidate is then tested in full, so one too many costs
 * only time.
 *
 * The index never misses a rule that applies. Such a rule has a subject pattern that matches the subject or
 * one of its roles, and it is in the bucket of each of its subject patterns. A large bucket indexes the
 * rule again under each of its resource patterns and then each of its action patterns, or else keeps it
 * among the unindexed rules, which every search returns. A search follows every key that may match, so it
 * reaches the rule. The second index, by resource alone, is complete for the same reason, so a search may
 * use whichever of the two offers fewer rules.
 */
export class RuleIndex {
  /** The bucket of a literal subject is kept on its principal in this graph. */
  readonly #graph: RoleGraph;
  readonly #byWildcardSubject = new PatternIndex<Bucket>();
  readonly #byResource = new PatternIndex<Bucket>();

  constructor(graph: RoleGraph) {
    this.#graph = graph;
  }

  get isEmpty(): boolean {
    return this.#byWildcardSubject.isEmpty && this.#byResource.isEmpty;
  }

  add(rule: Rule): void {
    this.#update(rule, addToBucket);
  }

  remove(rule: Rule): void {
    this.#update(rule, removeFromBucket);
  }

  /** Like an array's `reduce`, over the candidates. It builds no list, and may visit a rule twice. */
  reduce<Result>(query: Query, step: Step<Result>, initial: Result): Result {
    const search = new Search(query, step, initial);
    this.#visitSubjectBuckets(query, search);
    if (!search.unindexed) return search.result;

    const bySubject = search.unindexed.reduce((sum, rules) => sum + rules.size, 0);
    const buckets = this.#byResource.find(query.resource);
    const byResource = buckets.reduce((sum, bucket) => sum + sizeOf(bucket), 0);
    for (const rules of byResource < bySubject ? buckets.map(rulesIn) : search.unindexed) {
      for (const rule of rules) search.offer(rule);
    }
    return search.result;
  }

  candidates(query: Query): Set<Rule> {
    return this.reduce(query, (rules, rule) => rules.add(rule), new Set<Rule>());
  }

  /** The rules that may apply to the subject, on resources that start with `prefix`. A rule may be listed twice. */
  *forSubject(query: Query, prefix = ''): Iterable<Rule> {
    const buckets: Bucket[] = [];
    this.#visitSubjectBuckets(query, { visit: (bucket) => buckets.push(bucket) });
    for (const bucket of buckets)
      yield* prefix !== '' && bucket instanceof IndexedBucket ? bucket.under(prefix) : rulesIn(bucket);
  }

  /** The rules that may cover the resource, whatever the subject and action. May repeat one. */
  *forResource(resource: string): Iterable<Rule> {
    for (const bucket of this.#byResource.find(resource)) yield* rulesIn(bucket);
  }

  #visitSubjectBuckets(query: Query, visitor: { visit(bucket: Bucket): void }): void {
    if (query.principal?.rules) visitor.visit(query.principal.rules);
    for (const role of query.roles) if (role.rules) visitor.visit(role.rules);
    if (this.#byWildcardSubject.isEmpty) return;
    const buckets = this.#byWildcardSubject.find(query.subject);
    for (const role of query.roles) {
      for (const bucket of this.#byWildcardSubject.find(role.name)) buckets.push(bucket);
    }
    // Many roles may lead to the same bucket.
    for (const bucket of buckets.length > 1 ? new Set(buckets) : buckets) visitor.visit(bucket);
  }

  #update(rule: Rule, change: BucketUpdate): void {
    const bySubject = (bucket: Bucket | undefined): Bucket | undefined => change(bucket, rule, 'resources');
    for (const key of rule.subjects.keys) {
      if (typeof key !== 'string') this.#byWildcardSubject.update(key, bySubject);
      else this.#graph.update(key, (principal) => (principal.rules = bySubject(principal.rules)));
    }
    for (const key of rule.resources.keys)
      this.#byResource.update(key, (bucket) => change(bucket, rule, undefined));
  }
}
