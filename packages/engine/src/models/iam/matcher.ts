import type { Context, Truth } from '../../conditions/condition.js';
import { PatternSet } from '../../patterns/pattern-set.js';
import { simplify, type Token } from '../../patterns/tokens.js';
import { matchesPattern, toPattern, type Pattern } from '../../patterns/wildcard.js';
import { isFixed, whenFilled, type Template } from './templates.js';
import { some } from './truth.js';

/** Whether a value from a request matches one of a policy's values. */
export type Matcher = (text: string, context: Context) => Truth;

/** Rewrites a template's tokens once its variables are filled in. `undefined` matches nothing. */
export type Finish = (tokens: readonly Token[]) => readonly Token[] | undefined;

export function templateMatcher(templates: readonly Template[], finish: Finish = (same) => same): Matcher {
  const compile = (tokens: readonly Token[]): Pattern[] => {
    const finished = finish(tokens);
    return finished ? [toPattern('', simplify(finished))] : [];
  };
  const fixed = new PatternSet([], templates.filter(isFixed).flatMap(compile));
  const open = templates.filter((template) => !isFixed(template));
  return (text, context) =>
    fixed.matches(text) ||
    some(open, (template) =>
      whenFilled(template, context, (tokens) => compile(tokens).some((one) => matchesPattern(one, text))),
    );
}
