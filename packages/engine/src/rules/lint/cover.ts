import { spend } from '../../budget.js';
import { includes } from '../../patterns/includes.js';
import { literalPieces } from '../../patterns/tokens.js';
import type { Pattern } from '../../patterns/wildcard.js';
import { EVERYTHING } from '../../patterns/pattern-set.js';
import type { Query } from '../query.js';
import { RoleGraph } from '../role-graph.js';
import { RuleIndex } from '../rule-index.js';
import type { Rule } from '../rule.js';
import type { SignedRule } from './signatures.js';

type Field = 'subjects' | 'actions' | 'resources';

/** What it costs to ask the index once, and to look at one deny that it offers. */
const SEARCH_STEPS = 100;
const DENY_STEPS = 12;

/**
 * Finds the denies that apply to every request that an allow applies to.
 *
 * Only what the rules themselves say counts, and no membership: a request may bring any role, and a subject may have
 * a role's name. A deny with conditions counts if the allow has all the same ones, since they are then true whenever
 * the allow applies.
 */
export class Denies {
  readonly #graph = new RoleGraph();
  readonly #index = new RuleIndex(this.#graph);
  readonly #signed = new Map<Rule, SignedRule>();

  add(deny: SignedRule): void {
    this.#index.add(deny.rule);
    this.#signed.set(deny.rule, deny);
  }

  /** The ids of documents whose denies together cover the allow. Empty if some request may get past them. */
  covering(allow: SignedRule): string[] {
    if (this.#signed.size === 0) return [];
    const ids = new Set<string>();
    for (const subject of patternsOf(allow, 'subjects')) {
      for (const resource of patternsOf(allow, 'resources')) {
        for (const action of patternsOf(allow, 'actions')) {
          const deny = this.#find(allow, { subjects: subject, actions: action, resources: resource });
          if (!deny) return [];
          ids.add(deny.policy);
        }
      }
    }
    return [...ids];
  }

  #find(allow: SignedRule, wanted: Record<Field, Pattern>): Rule | undefined {
    spend(SEARCH_STEPS);
    const covers = (deny: SignedRule): boolean => {
      spend(deny.conditions.length * allow.conditions.length);
      return (
        deny.rule.holder === 'either' &&
        deny.conditions.every((condition) => allow.conditions.includes(condition)) &&
        (['actions', 'resources', 'subjects'] as const).every(
          (field) => deny[field] === allow[field] || hasPattern(deny, field, wanted[field]),
        )
      );
    };
    const keepFirst = (found: Rule | undefined, rule: Rule): Rule | undefined => {
      spend(DENY_STEPS);
      const deny = found ? undefined : this.#signed.get(rule);
      return deny && covers(deny) ? rule : found;
    };
    return this.#index.reduce(this.#queryFor(wanted), keepFirst, undefined);
  }

  #queryFor({ subjects, actions, resources }: Record<Field, Pattern>): Query {
    const subject = probeOf(subjects);
    return {
      subject,
      principal: this.#graph.find(subject),
      claimed: [],
      roles: [],
      rolePlaces: undefined,
      action: probeOf(actions),
      resource: probeOf(resources),
      context: {},
      refusal: undefined,
      ignores: undefined,
    };
  }
}

/** The patterns match all that the allow does, and for a negated list more. */
function patternsOf({ rule }: SignedRule, field: Field): readonly Pattern[] {
  return (rule[field].negated ? EVERYTHING : rule[field]).patterns;
}

function hasPattern({ rule }: SignedRule, field: Field, inner: Pattern): boolean {
  const set = rule[field];
  if (typeof inner === 'string') return set.matches(inner);
  spend(set.patterns.length);
  return !set.negated && set.patterns.some((outer) => includes(outer, inner));
}

/** A text under which the index finds the patterns that may include this one. It reads any wildcard as "anything". */
function probeOf(pattern: Pattern): string {
  return typeof pattern === 'string' ? pattern : literalPieces(pattern.tokens).join('\0');
}
