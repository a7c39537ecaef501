import type { Condition } from '../../conditions/condition.js';
import { invalid } from '../../errors.js';
import { readChoice, readFields, readString } from '../../input/fields.js';
import { readPatternText, type PatternCompiler, type Syntax } from '../../patterns/pattern-compiler.js';
import { PatternSet } from '../../patterns/pattern-set.js';
import { simplify } from '../../patterns/tokens.js';
import { createRule, type Rule } from '../../rules/rule.js';
import { compileConditionBlock } from './conditions.js';
import { readOneOrMore, refuseVariables } from './elements.js';
import { compilePrincipal } from './principal.js';
import { compileResources, type Listed } from './resources.js';
import { parseWildcards } from './policy-text.js';

const ELEMENTS = [
  'Sid',
  'Effect',
  'Principal',
  'NotPrincipal',
  'Action',
  'NotAction',
  'Resource',
  'NotResource',
  'Condition',
] as const;
type Elements = Partial<Record<(typeof ELEMENTS)[number], unknown>>;

const ACTION: Syntax = {
  name: 'action',
  parse: (source) => [simplify(parseWildcards(source.toLowerCase()))],
};

/** What a statement takes from the policy around it. */
export interface PolicyScope {
  readonly id: string;
  readonly principals: PatternSet;
  /** Whether the policy's version has variables. */
  readonly variables: boolean;
  readonly patterns: PatternCompiler;
}

export function compileStatement(value: unknown, field: string, policy: PolicyScope): Rule {
  const { patterns, variables } = policy;
  const elements = readFields(value, field, ELEMENTS);
  const { Sid = '', Effect, Principal, NotPrincipal, Condition: block = {} } = elements;
  readString(Sid, `${field}.Sid`);
  if (NotPrincipal !== undefined) {
    throw invalid(`${field}.NotPrincipal`, 'is not supported; use "Principal": "*" with a condition');
  }
  const effect = readChoice(Effect, `${field}.Effect`, ['Allow', 'Deny']) === 'Allow' ? 'allow' : 'deny';
  const actions = compileActions(readListed(elements, 'Action', field), policy);
  const hasResource = elements.Resource !== undefined || elements.NotResource !== undefined;
  if (Principal !== undefined && !hasResource && actions.sources.some((action) => /^sts:/i.test(action))) {
    throw invalid(
      field,
      "this is a role's trust policy, which only says who may assume the role; store the role's permission policies, and put its users in a group",
    );
  }
  const { resources, conditions } = compileResources(
    readListed(elements, 'Resource', field),
    variables,
    patterns,
  );
  return createRule({
    policy: policy.id,
    effect,
    holder: 'either',
    subjects:
      Principal === undefined
        ? policy.principals
        : compilePrincipal(Principal, `${field}.Principal`, patterns),
    actions,
    resources,
    conditions: withUniqueKeys([
      ...conditions,
      ...compileConditionBlock(block, `${field}.Condition`, variables),
    ]),
  });
}

function readListed(elements: Elements, name: 'Action' | 'Resource', statement: string): Listed {
  const negated = elements[name] === undefined;
  if (negated === (elements[`Not${name}`] === undefined)) {
    throw invalid(statement, `needs either ${name} or Not${name}`);
  }
  const element = negated ? (`Not${name}` as const) : name;
  const field = `${statement}.${element}`;
  return { sources: readOneOrMore(elements[element], field, readPatternText), negated, field };
}

function compileActions(
  { sources, negated, field }: Listed,
  { patterns, variables }: PolicyScope,
): PatternSet {
  if (variables) for (const source of sources) refuseVariables(source, field);
  const actions = patterns.set(ACTION, sources, field);
  return negated ? new PatternSet(sources, actions.patterns, true) : actions;
}

/** `permissions` lists conditions by key, and a statement may test one key with several operators. */
function withUniqueKeys(conditions: readonly Condition[]): Condition[] {
  const taken = new Set<string>();
  return conditions.map((condition) => {
    let { key } = condition;
    while (taken.has(key)) key += ` (${condition.type})`;
    taken.add(key);
    return { ...condition, key };
  });
}
