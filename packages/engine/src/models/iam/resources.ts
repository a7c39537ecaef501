import type { Condition } from '../../conditions/condition.js';
import { not } from '../../conditions/truth.js';
import type { PatternCompiler, Syntax } from '../../patterns/pattern-compiler.js';
import { PatternSet } from '../../patterns/pattern-set.js';
import { simplify } from '../../patterns/tokens.js';
import { withCompletion } from './arn.js';
import { matchesAnyOf } from './value-test.js';
import { isFixed, parsePolicyText, widen, type PolicyText } from './policy-text.js';

/** A statement's `Action` or `Resource`, or else its `NotAction` or `NotResource`. */
export interface Listed {
  readonly sources: readonly string[];
  readonly negated: boolean;
  readonly field: string;
}

function parseResource(source: string, variables: boolean, field: string): PolicyText[] {
  return withCompletion(parsePolicyText(source, { wildcards: true, variables }, field));
}

function resourceSyntax(name: string, variables: boolean): Syntax {
  return { name, parse: (source) => parseResource(source, variables, '').map((one) => simplify(widen(one))) };
}

const WITH_VARIABLES = resourceSyntax('resource', true);
const WITHOUT_VARIABLES = resourceSyntax('resource-2008', false);

/**
 * Patterns cannot read the context. So `home/${aws:username}` becomes the pattern `home/*`, together with a
 * condition that fills in the variable and compares exactly.
 */
export function compileResources(
  { sources, negated, field }: Listed,
  variables: boolean,
  patterns: PatternCompiler,
): { resources: PatternSet; conditions: Condition[] } {
  const syntax = variables ? WITH_VARIABLES : WITHOUT_VARIABLES;
  const widened = patterns.set(syntax, sources, field);
  const isOpen = (source: string): boolean =>
    variables && source.includes('${') && !parseResource(source, true, field).every(isFixed);
  const fixed = sources.filter((source) => !isOpen(source));
  const resources = negated
    ? new PatternSet(sources, patterns.set(syntax, fixed, field).patterns, true)
    : widened;
  if (fixed.length === sources.length) return { resources, conditions: [] };

  const matches = matchesAnyOf(sources.flatMap((source) => parseResource(source, true, field)));
  const condition: Condition = {
    key: negated ? 'NotResource' : 'Resource',
    type: 'PolicyVariables',
    dialect: 'iam',
    options: { values: [...sources] },
    readsSubject: false,
    evaluate: ({ resource, context }) =>
      negated ? not(matches(resource, context)) : matches(resource, context),
  };
  return { resources, conditions: [condition] };
}
