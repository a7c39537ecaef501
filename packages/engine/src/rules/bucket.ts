import { PatternIndex } from '../patterns/pattern-index.js';
import { PieceTrie } from '../patterns/piece-trie.js';
import { literalPieces } from '../patterns/tokens.js';
import type { Rule } from './rule.js';

/** Up to this many rules are quicker to try than to look up. */
const SHORT_LIST = 8;
/** A rule gets at most this many index entries for each pattern that it has. */
const ENTRIES_PER_PATTERN = 8;
/** And at most this many in all, because the write that outgrows a short list indexes every rule in it. */
const MOST_ENTRIES = 2048;

/** The field of its rules by which a large bucket is indexed, if by any. */
export type IndexField = 'resources' | 'actions' | undefined;

/** The rules under one index key: most often a single one, else a short list or an index of its own. */
export type Bucket = Rule | Rule[] | IndexedBucket;

/** `addToBucket` or `removeFromBucket`. */
export type BucketUpdate = (bucket: Bucket | undefined, rule: Rule, field: IndexField) => Bucket | undefined;

export class IndexedBucket {
  readonly all = new Set<Rule>();
  /** The rules that are not in `indexed`. Every search must return them. */
  readonly unindexed = new Set<Rule>();
  readonly indexed = new PatternIndex<Bucket>();
  /** The indexed rules by the text that their resources start with. It is built for the first row filter. */
  #byPrefix: PieceTrie<Bucket> | undefined;

  constructor(readonly field: IndexField) {}

  add(rule: Rule): void {
    if (this.all.has(rule)) return;
    this.all.add(rule);
    if (!this.field || isTooWide(rule, this.field)) {
      this.unindexed.add(rule);
      return;
    }
    const next = this.field === 'resources' ? 'actions' : undefined;
    for (const key of rule[this.field].keys)
      this.indexed.update(key, (bucket) => addToBucket(bucket, rule, next));
    this.#updateByPrefix(rule, addToBucket);
  }

  remove(rule: Rule): void {
    if (!this.all.delete(rule) || this.unindexed.delete(rule) || !this.field) return;
    for (const key of rule[this.field].keys)
      this.indexed.update(key, (bucket) => removeFromBucket(bucket, rule));
    this.#updateByPrefix(rule, removeFromBucket);
  }

  /** The rules that may cover some resource that starts with `prefix`. May repeat one. */
  *under(prefix: string): Iterable<Rule> {
    if (!this.#byPrefix) {
      this.#byPrefix = new PieceTrie();
      for (const rule of this.all) if (!this.unindexed.has(rule)) this.#updateByPrefix(rule, addToBucket);
    }
    const buckets: Bucket[] = [];
    this.#byPrefix.find(prefix, buckets);
    this.#byPrefix.findStartingWith(prefix, buckets);
    yield* this.unindexed;
    for (const bucket of buckets) yield* rulesIn(bucket);
  }

  #updateByPrefix(rule: Rule, change: BucketUpdate): void {
    if (!this.#byPrefix) return;
    for (const key of rule.resources.keys) {
      const [prefix = ''] = typeof key === 'string' ? [key] : literalPieces(key.tokens);
      this.#byPrefix.update([prefix, ''], (bucket) => change(bucket, rule, undefined));
    }
  }
}

/** Indexing a rule takes an entry for each combination of its patterns, which is too many for long lists. */
function isTooWide(rule: Rule, field: 'resources' | 'actions'): boolean {
  const subjects = rule.subjects.keys.length;
  const resources = rule.resources.keys.length;
  const actions = rule.actions.keys.length;
  const entries = subjects * resources * (field === 'actions' ? actions : 1);
  return entries > Math.min(MOST_ENTRIES, ENTRIES_PER_PATTERN * (subjects + resources + actions));
}

export function addToBucket(bucket: Bucket | undefined, rule: Rule, field: IndexField): Bucket {
  if (bucket === undefined) return rule;
  if (bucket instanceof IndexedBucket) {
    bucket.add(rule);
    return bucket;
  }
  const list = listOf(bucket);
  if (list.includes(rule)) return bucket;
  if (list.length < SHORT_LIST) return list.toSpliced(list.length, 0, rule);
  const indexed = new IndexedBucket(field);
  for (const each of [...list, rule]) indexed.add(each);
  return indexed;
}

export function removeFromBucket(bucket: Bucket | undefined, rule: Rule): Bucket | undefined {
  if (bucket === undefined) return undefined;
  if (bucket instanceof IndexedBucket) {
    bucket.remove(rule);
    return bucket.all.size > 0 ? bucket : undefined;
  }
  const rest = listOf(bucket).filter((each) => each !== rule);
  return rest.length > 1 ? rest : rest[0];
}

function listOf(bucket: Rule | Rule[]): Rule[] {
  return Array.isArray(bucket) ? bucket : [bucket];
}

export function rulesIn(bucket: Bucket): Iterable<Rule> {
  return bucket instanceof IndexedBucket ? bucket.all : listOf(bucket);
}

export function sizeOf(bucket: Bucket): number {
  return bucket instanceof IndexedBucket ? bucket.all.size : listOf(bucket).length;
}
