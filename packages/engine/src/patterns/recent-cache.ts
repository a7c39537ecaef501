const GENERATION_SIZE = 2048;

/**
 * Lets documents share what is compiled from the same text. It remembers only recently used entries:
 * the rules keep alive what they use, so forgetting one costs some sharing and never an answer.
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
