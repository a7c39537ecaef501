import { IndexedBucket, type Bucket } from './bucket.js';
import type { Query } from './query.js';
import type { Rule } from './rule.js';

export type Step<Result> = (soFar: Result, rule: Rule, query: Query) => Result;

/** Calls `step` for each rule in the visited buckets that may apply to a query. */
export class Search<Result> {
  /** The unindexed rules that it met. They may be many, so the caller decides how to go through them. */
  unindexed: ReadonlySet<Rule>[] | undefined;

  constructor(
    private readonly query: Query,
    private readonly step: Step<Result>,
    public result: Result,
  ) {}

  offer(rule: Rule): void {
    this.result = this.step(this.result, rule, this.query);
  }

  visit(bucket: Bucket): void {
    if (Array.isArray(bucket)) for (const rule of bucket) this.offer(rule);
    else if (bucket instanceof IndexedBucket) this.#enter(bucket);
    else this.offer(bucket);
  }

  #enter({ unindexed, indexed, field }: IndexedBucket): void {
    if (unindexed.size > 0) (this.unindexed ??= []).push(unindexed);
    const value = field === 'resources' ? this.query.resource : this.query.action;
    for (const bucket of indexed.find(value)) this.visit(bucket);
  }
}
