import { PatternIndex } from '../patterns/pattern-index.js';
import type { Query } from './query.js';
import type { Deferred, RoleGraph } from './role-graph.js';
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

/** A subject's first check compiles at most this many documents for it and for each of its roles. */
const MOST_DEFERRED = 16;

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
  /** Every document that is deferred, and some that no longer are. */
  readonly #deferred: Deferred[] = [];

  constructor(graph: RoleGraph) {
    this.#graph = graph;
  }

  get isEmpty(): boolean {
    return this.#byWildcardSubject.isEmpty && this.#settled().isEmpty;
  }

  add(rule: Rule): void {
    this.#update(rule, addToBucket);
  }

  defer(document: Deferred): void {
    this.#deferred.push(document);
    let most = 0;
    for (const subject of document.subjects) {
      const { deferred = [] } = this.#graph.update(subject, (principal) => {
        principal.deferred = principal.deferred?.toSpliced(principal.deferred.length, 0, document) ?? [
          document,
        ];
      });
      most = Math.max(most, deferred.length);
    }
    if (most > MOST_DEFERRED) document.settle();
  }

  /** Adds the rules of a document that was deferred until now. */
  addDeferred(document: Deferred, rules: readonly Rule[]): void {
    for (const rule of rules) this.add(rule);
    for (const subject of document.subjects) {
      this.#graph.update(subject, (principal) => {
        const rest = principal.deferred?.filter((other) => other !== document);
        principal.deferred = rest?.length ? rest : undefined;
      });
    }
  }

  /** Settles the deferred documents, one for each step. */
  *settleAll(): Generator<void, void> {
    // One that fails to compile stays listed, so that no later search goes on without it.
    for (let document = this.#deferred.at(-1); document; document = this.#deferred.at(-1)) {
      document.settle();
      this.#deferred.pop();
      yield;
    }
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
    const buckets = this.#settled().find(query.resource);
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
    for (const bucket of this.#settled().find(resource)) yield* rulesIn(bucket);
  }

  /** The index by resource, once it is complete. */
  #settled(): PatternIndex<Bucket> {
    if (this.#deferred.length > 0) Array.from(this.settleAll());
    return this.#byResource;
  }

  #visitSubjectBuckets(query: Query, visitor: { visit(bucket: Bucket): void }): void {
    const own = query.principal?.rules;
    if (own) visitor.visit(own);
    for (const { rules } of query.roles) if (rules) visitor.visit(rules);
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
      else
        this.#graph.update(key, (principal) => (principal.indexedRules = bySubject(principal.indexedRules)));
    }
    for (const key of rule.resources.keys)
      this.#byResource.update(key, (bucket) => change(bucket, rule, undefined));
  }
}
