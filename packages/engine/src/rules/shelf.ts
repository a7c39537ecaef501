import { PatternIndex } from '../patterns/pattern-index.js';
import { PieceTrie } from '../patterns/piece-trie.js';
import { literalPieces } from '../patterns/tokens.js';
import type { Query } from './query.js';
import type { Rule } from './rule.js';

/** Up to this many rules are quicker to try than to look up. */
const SHORT_LIST = 8;
/** A rule is filed in at most this many places for each pattern that it has. */
const PLACES_PER_PATTERN = 8;

/** The part of a rule by which a shelf is divided once it is crowded. */
export type Division = 'resources' | 'actions' | undefined;

/** The rules that are filed in one place: most often a single one, else a short list or a crowd. */
export type Shelf = Rule | Rule[] | Crowd;

/** `shelve` or `unshelve`. */
export type Refile = (shelf: Shelf | undefined, rule: Rule, division: Division) => Shelf | undefined;

export class Crowd {
  readonly all = new Set<Rule>();
  /** The rules that are not in `divided`, and that every search must therefore return. */
  readonly undivided = new Set<Rule>();
  readonly divided = new PatternIndex<Shelf>();
  /** The divided rules by the text that their resources start with. Only row filters need it, so the first one builds it. */
  #byPrefix: PieceTrie<Shelf> | undefined;

  constructor(readonly division: Division) {}

  add(rule: Rule): void {
    if (this.all.has(rule)) return;
    this.all.add(rule);
    if (!this.division || isTooWide(rule, this.division)) {
      this.undivided.add(rule);
      return;
    }
    const next = this.division === 'resources' ? 'actions' : undefined;
    for (const key of rule[this.division].keys)
      this.divided.update(key, (shelf) => shelve(shelf, rule, next));
    this.#refileByPrefix(rule, shelve);
  }

  remove(rule: Rule): void {
    if (!this.all.delete(rule) || this.undivided.delete(rule) || !this.division) return;
    for (const key of rule[this.division].keys) this.divided.update(key, (shelf) => unshelve(shelf, rule));
    this.#refileByPrefix(rule, unshelve);
  }

  /** The rules that may cover some resource that starts with `prefix`. May repeat one. */
  *under(prefix: string): Iterable<Rule> {
    if (!this.#byPrefix) {
      this.#byPrefix = new PieceTrie();
      for (const rule of this.all) if (!this.undivided.has(rule)) this.#refileByPrefix(rule, shelve);
    }
    const shelves: Shelf[] = [];
    this.#byPrefix.find(prefix, shelves);
    this.#byPrefix.findStartingWith(prefix, shelves);
    yield* this.undivided;
    for (const shelf of shelves) yield* rulesOn(shelf);
  }

  #refileByPrefix(rule: Rule, change: Refile): void {
    if (!this.#byPrefix) return;
    for (const key of rule.resources.keys) {
      const [prefix = ''] = typeof key === 'string' ? [key] : literalPieces(key.tokens);
      this.#byPrefix.update([prefix, ''], (shelf) => change(shelf, rule, undefined));
    }
  }
}

/** Dividing files a rule under the product of its lists, which only a narrow rule can afford. */
function isTooWide(rule: Rule, division: 'resources' | 'actions'): boolean {
  const subjects = rule.subjects.keys.length;
  const resources = rule.resources.keys.length;
  const actions = rule.actions.keys.length;
  const places = subjects * resources * (division === 'actions' ? actions : 1);
  return places > PLACES_PER_PATTERN * (subjects + resources + actions);
}

export function shelve(shelf: Shelf | undefined, rule: Rule, division: Division): Shelf {
  if (shelf === undefined) return rule;
  if (shelf instanceof Crowd) {
    shelf.add(rule);
    return shelf;
  }
  const list = listOf(shelf);
  if (list.includes(rule)) return shelf;
  if (list.length < SHORT_LIST) return list.concat(rule);
  const crowd = new Crowd(division);
  for (const each of [...list, rule]) crowd.add(each);
  return crowd;
}

export function unshelve(shelf: Shelf | undefined, rule: Rule): Shelf | undefined {
  if (shelf === undefined) return undefined;
  if (shelf instanceof Crowd) {
    shelf.remove(rule);
    return shelf.all.size > 0 ? shelf : undefined;
  }
  const rest = listOf(shelf).filter((each) => each !== rule);
  return rest.length > 1 ? rest : rest[0];
}

function listOf(shelf: Rule | Rule[]): Rule[] {
  return Array.isArray(shelf) ? shelf : [shelf];
}

export function rulesOn(shelf: Shelf): Iterable<Rule> {
  return shelf instanceof Crowd ? shelf.all : listOf(shelf);
}

export function sizeOf(shelf: Shelf): number {
  return shelf instanceof Crowd ? shelf.all.size : listOf(shelf).length;
}

export type Step<Result> = (soFar: Result, rule: Rule, query: Query) => Result;

/** Takes a step for each rule on some shelves that may apply to a query. */
export class Search<Result> {
  /** Sets that no division could narrow. They may be large, so they are not offered yet. */
  heaps: ReadonlySet<Rule>[] | undefined;

  constructor(
    private readonly query: Query,
    private readonly step: Step<Result>,
    public result: Result,
  ) {}

  offer(rule: Rule): void {
    this.result = this.step(this.result, rule, this.query);
  }

  visit(shelf: Shelf): void {
    if (Array.isArray(shelf)) for (const rule of shelf) this.offer(rule);
    else if (shelf instanceof Crowd) this.#enter(shelf);
    else this.offer(shelf);
  }

  #enter({ undivided, divided, division }: Crowd): void {
    if (undivided.size > 0) (this.heaps ??= []).push(undivided);
    const value = division === 'resources' ? this.query.resource : this.query.action;
    for (const shelf of divided.find(value)) this.visit(shelf);
  }
}
