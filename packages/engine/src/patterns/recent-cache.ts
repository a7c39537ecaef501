const GENERATION_SIZE = 2048;

/**
 * Lets documents share what is compiled from the same text. It keeps only recently used entries. Rules hold their
 * own references, so an evicted entry is at worst compiled again.
 */
export class RecentCache<Value> {
  #young = new Map<string, Value>();
  #old = new Map<string, Value>();

  get(key: string, create: (key: string) => Value): Value {
    const known = this.#young.get(key);
    if (known !== undefined) return known;
    const value = this.#old.get(key) ?? create(key);
    if (this.#young.size >= GENERATION_SIZE) {
      this.#old = this.#young;
      this.#young = new Map();
    }
    this.#young.set(key, value);
    return value;
  }
}
