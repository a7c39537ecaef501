import { reachable } from '../../reachable.js';
import type { Assignment, Link, Relation, Rule } from '../schema/schema.js';

/** An `and` or a `but not`. */
export interface Intersection {
  readonly required: readonly Plan[];
  readonly excluded: readonly Plan[];
}

/** The ways in which a rule can hold. Any one is enough. */
export interface Ways {
  /** Tuples that would name the subject. */
  readonly direct: readonly Assignment[];
  /** Tuples that lead to another object, and what must hold there. */
  readonly indirect: readonly { readonly assignment: Assignment; readonly next: Plan }[];
  readonly intersections: readonly Intersection[];
}

/**
 * A rule in the form that is quickest to search: each `or`, and each relation of the same object that it names, is
 * written out into one flat list. A plan is worked out when first used, since rules may lead back to themselves.
 */
export class Plan {
  #ways: Ways | undefined;

  constructor(private readonly rule: Rule) {}

  get ways(): Ways {
    return (this.#ways ??= waysOf(this.rule));
  }
}

const plans = new WeakMap<Rule, Plan>();

export function planOf(rule: Rule): Plan {
  const known = plans.get(rule);
  if (known) return known;
  const plan = new Plan(rule);
  plans.set(rule, plan);
  return plan;
}

function waysOf(start: Rule): Ways {
  const rules = [...alternatives(start)];
  const links = rules.flatMap((rule) => (rule.kind === 'tuples' ? rule.links : []));
  return {
    direct: links.filter(({ next }) => !next).map(({ assignment }) => assignment),
    indirect: withoutImplied(links).map(({ assignment, next }) => ({ assignment, next: planOf(next.rule) })),
    intersections: rules.flatMap((rule) => (rule.kind === 'and' ? toIntersection(rule.parts) : [])),
  };
}

/** The rule, and every rule that makes it true on the same object. */
function alternatives(start: Rule): Set<Rule> {
  return reachable([start], (rule) => {
    if (rule.kind === 'relation') return [rule.relation.rule];
    return rule.kind === 'or' ? rule.parts : [];
  });
}

/** Leaves out `editor from folder` beside `viewer from folder`, if every editor of a folder is its viewer. */
function withoutImplied(links: readonly Link[]): { assignment: Assignment; next: Relation }[] {
  let kept: { assignment: Assignment; next: Relation; covers: ReadonlySet<Rule> }[] = [];
  for (const { assignment, next } of links) {
    if (!next || kept.some((one) => one.assignment === assignment && one.covers.has(next.rule))) continue;
    const covers = alternatives(next.rule);
    kept = kept.filter((one) => one.assignment !== assignment || !covers.has(one.next.rule));
    kept.push({ assignment, next, covers });
  }
  return kept;
}

function toIntersection(parts: readonly Rule[]): Intersection {
  return {
    required: parts.filter(({ kind }) => kind !== 'not').map(planOf),
    excluded: parts.flatMap((part) => (part.kind === 'not' ? planOf(part.part) : [])),
  };
}
