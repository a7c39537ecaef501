import { PieceTrie } from './piece-trie.js';
import { literalPieces } from './tokens.js';
import type { Pattern } from './wildcard.js';

/**
 * A map from patterns to values, which finds the values whose pattern may match a text. It reads every wildcard as
 * "anything", so it can find too much but never too little. Patterns with the same literal text, such as `a*b` and
 * `a?b`, share one value.
 */
export class PatternIndex<Value> {
  #literals: Map<string, Value> | undefined;
  #wildcards: PieceTrie<Value> | undefined;

  /** Replaces the value of a pattern. `undefined` stands for none. */
  update(pattern: Pattern, change: (value: Value | undefined) => Value | undefined): void {
    if (typeof pattern === 'string') {
      this.#literals ??= new Map();
      const value = change(this.#literals.get(pattern));
      if (value === undefined) this.#literals.delete(pattern);
      else this.#literals.set(pattern, value);
      if (this.#literals.size === 0) this.#literals = undefined;
    } else {
      this.#wildcards ??= new PieceTrie();
      this.#wildcards.update(literalPieces(pattern.tokens), change);
      if (this.#wildcards.isEmpty) this.#wildcards = undefined;
    }
  }

  get isEmpty(): boolean {
    return !this.#literals && !this.#wildcards;
  }

  find(text: string): Value[] {
    const literal = this.#literals?.get(text);
    const found: Value[] = literal === undefined ? [] : [literal];
    this.#wildcards?.find(text, found);
    return found;
  }
}
