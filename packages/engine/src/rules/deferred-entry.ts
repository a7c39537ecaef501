import type { Document } from '../evaluator/definition.js';
import type { Deferred } from './role-graph.js';
import type { RuleIndex } from './rule-index.js';
import type { RuleEntry } from './rule-model.js';
import type { Rule } from './rule.js';

/** Where a deferred entry belongs. All those of one collection share it. */
export interface Home {
  readonly index: RuleIndex;
  compile(input: unknown): RuleEntry;
}

/**
 * A stored document that is known to be valid, and is compiled and indexed when first needed. Nothing can miss it:
 * reading the entry, the `rules` of one of its subjects, or the index by resource does that first.
 */
export class DeferredEntry implements RuleEntry, Deferred {
  /** Once compiled it lets go of its home, since a state that is built anew takes over the entry. */
  #content: { readonly json: string; readonly home: Home } | RuleEntry;

  constructor(
    json: string,
    readonly subjects: readonly string[],
    home: Home,
  ) {
    this.#content = { json, home };
  }

  get document(): Document {
    return this.settle().document;
  }

  get rules(): readonly Rule[] {
    return this.settle().rules;
  }

  settle(): RuleEntry {
    if ('rules' in this.#content) return this.#content;
    const { json, home } = this.#content;
    // With the very strings that the role graph holds, a check need not compare their characters.
    const input = Object.assign(JSON.parse(json) as object, { subjects: this.subjects });
    const entry = (this.#content = home.compile(input));
    home.index.addDeferred(this, entry.rules);
    return entry;
  }
}
