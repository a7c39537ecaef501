import type { Condition } from '../../conditions/condition.js';
import type { Document } from '../../evaluator/definition.js';
import { isRecord } from '../../input/json.js';
import type { PatternSet } from '../../patterns/pattern-set.js';
import type { Rule } from '../rule.js';
import type { ModelLint } from './model-lint.js';

/** A rule with a number for each of its parts. Two parts with one number mean the same. */
export interface SignedRule {
  readonly rule: Rule;
  readonly subjects: number;
  readonly actions: number;
  readonly resources: number;
  readonly conditions: readonly number[];
}

export function signatureOf({ rule, subjects, actions, resources, conditions }: SignedRule): string {
  return `${rule.effect} ${rule.holder} ${subjects} ${actions} ${resources} ${conditions.join()}`;
}

/** Numbers the parts of rules, without regard to the order of a list or of keys. */
export class Signer {
  readonly #byText = new Map<string, number>();
  /** Many rules share one set, which may be long. */
  readonly #bySet = new Map<PatternSet, number>();

  constructor(private readonly model: ModelLint) {}

  sign(rule: Rule, document: Document): SignedRule {
    return {
      rule,
      subjects: this.#ofSet(rule.subjects, document),
      actions: this.#ofSet(rule.actions, document),
      resources: this.#ofSet(rule.resources, document),
      conditions: rule.conditions.map((one) => this.#ofCondition(one, document)).sort((a, b) => a - b),
    };
  }

  #ofSet(set: PatternSet, document: Document): number {
    let number = this.#bySet.get(set);
    if (number === undefined) {
      const texts = set.patterns.map((one) => (typeof one === 'string' ? `=${one}` : `~${one.source}`));
      const dialect = this.model.dialectOf?.(document, set.sources) ?? '';
      const list = JSON.stringify(texts.length > 1 ? [...new Set(texts)].sort() : texts);
      this.#bySet.set(set, (number = this.#ofText(`${dialect}${set.negated ? '!' : ''}${list}`)));
    }
    return number;
  }

  #ofCondition(condition: Condition, document: Document): number {
    const { key, type, options } = condition;
    const dialect = this.model.dialectOf?.(document, condition);
    return this.#ofText(JSON.stringify({ dialect, key, type, options }, withSortedKeys));
  }

  #ofText(text: string): number {
    let number = this.#byText.get(text);
    if (number === undefined) this.#byText.set(text, (number = this.#byText.size));
    return number;
  }
}

function withSortedKeys(_key: string, value: unknown): unknown {
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}
