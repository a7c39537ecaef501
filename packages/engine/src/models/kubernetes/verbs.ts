// The index narrows by resource and then by action. A query's action is `apiGroup:name:verb`, so that
// the second step also tells apart the rules that differ only in their API groups or resource names.

import { PatternSet } from '../../patterns/pattern-set.js';
import { ANY_RUN, simplify, type Token } from '../../patterns/tokens.js';
import { toPattern, type Pattern } from '../../patterns/wildcard.js';

/** The most index keys for one rule. A list that would multiply them beyond this is replaced by a wildcard. */
const MOST_KEYS = 64;

export function actionOf(apiGroup: string, name: string, verb: string): string {
  return `${withoutColons(apiGroup)}:${withoutColons(name)}:${verb}`;
}

export function verbOf(action: string): string {
  return action.slice(action.indexOf(':', action.indexOf(':') + 1) + 1);
}

export function withoutColons(text: string): string {
  return text.includes(':') ? text.replaceAll(':', '/') : text;
}

/** Matches by the verb alone. API groups and names are in the keys only for the index; the rule's conditions test them. */
export class Verbs extends PatternSet {
  readonly #groups: readonly string[];
  readonly #names: readonly string[];
  #keys: readonly Pattern[] | undefined;

  /** Empty `groups` or `names` stand for all. */
  constructor(verbs: PatternSet, groups: readonly string[], names: readonly string[]) {
    super(verbs.sources, verbs.patterns);
    this.#groups = groups;
    this.#names = names;
  }

  override get matcher(): this {
    return this;
  }

  override matches(action: string): boolean {
    return super.matches(verbOf(action));
  }

  /** Built on first use, since only an index bucket with many rules needs them. */
  override get keys(): readonly Pattern[] {
    return (this.#keys ??= combine([
      this.#groups.map(withoutColons),
      this.#names.map(withoutColons),
      this.sources.includes('*') ? [] : this.sources,
    ]));
  }
}

function combine(lists: readonly (readonly string[])[]): Pattern[] {
  let keys: Token[][] = [[]];
  for (const [i, list] of lists.entries()) {
    const narrows =
      list.length > 0 && (keys.length === 1 || list.length === 1 || keys.length * list.length <= MOST_KEYS);
    const parts: readonly Token[] = narrows ? list : [ANY_RUN];
    keys = keys.flatMap((key) => parts.map((part) => [...key, i === 0 ? '' : ':', part]));
  }
  return keys.map((key) => toPattern('', simplify(key)));
}
