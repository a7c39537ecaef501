import { spend } from '../../budget.js';
import type { Condition } from '../cel/condition.js';
import type { Shape } from '../graph/edge.js';
import type { Link, Relation, Rule, Schema } from '../schema/schema.js';

/** A relation in two schemas. One of them may lack it. */
export interface RelationChange {
  readonly type: string;
  readonly name: string;
  readonly from: Relation | undefined;
  readonly to: Relation | undefined;
}

/** The relations whose own rules differ. What they say of shapes that no stored tuple has does not count. */
export function changedRelations(from: Schema, to: Schema, stored: ReadonlySet<Shape>): RelationChange[] {
  const changes = new Map<string, RelationChange>();
  for (const { type, name } of [...from.relations(), ...to.relations()]) {
    spend(1000);
    const [old, current] = [from, to].map((schema) => schema.types.get(type)?.relations.get(name));
    if (old && current && textOf(old.rule, stored) === textOf(current.rule, stored)) continue;
    changes.set(`${type}#${name}`, { type, name, from: old, to: current });
  }
  return [...changes.values()];
}

export function conditionText({ name, parameters, expression }: Condition): string {
  const declared = Array.from(parameters, ([key, type]) => `${key}: ${type.name}`);
  return `${name}(${declared.join(', ')}) { ${expression.trim()} }`;
}

function textOf(rule: Rule, stored: ReadonlySet<Shape>): string {
  if (rule.kind === 'relation') return rule.relation.name;
  if (rule.kind === 'not') return `not(${textOf(rule.part, stored)})`;
  if (rule.kind !== 'tuples') return `${rule.kind}(${rule.parts.map((part) => textOf(part, stored)).join()})`;
  const used = rule.links.filter(({ assignment }) => assignment.isColumn || stored.has(assignment.shape));
  return `[${used.map(linkText).sort().join()}]`;
}

function linkText({ assignment: { shape, plain, isColumn, conditions }, next }: Link): string {
  return JSON.stringify([
    shape.key,
    next?.name,
    plain,
    isColumn,
    Array.from(conditions.values(), conditionText).sort(),
  ]);
}
