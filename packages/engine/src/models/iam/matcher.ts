import type { Context, Truth } from '../../conditions/condition.js';
import { PatternSet } from '../../patterns/pattern-set.js';
import { simplify, type Token } from '../../patterns/tokens.js';
import { toPattern } from '../../patterns/wildcard.js';
import { matchesFilled } from './filled.js';
import { isFixed, whenFilled, type Template } from './templates.js';
import { some } from './truth.js';

/** Whether a value from a request matches one of a policy's values. */
export type Matcher = (text: string, context: Context) => Truth;

/** Rewrites a template's tokens once its variables are filled in. `undefined` matches nothing. */
export type Finish = (tokens: readonly Token[]) => readonly Token[] | undefined;

export function templateMatcher(templates: readonly Template[], finish: Finish = (same) => same): Matcher {
  const forms = (tokens: readonly Token[]): Token[][] => {
    const finished = finish(tokens);
    return finished ? [simplify(finished)] : [];
  };
  const fixed = templates.filter(isFixed).flatMap(forms);
  const patterns = new PatternSet(
    [],
    fixed.map((tokens) => toPattern('', tokens)),
  );
  const open = templates.filter((template) => !isFixed(template));
  return (text, context) =>
    patterns.matches(text) ||
    some(open, (template) =>
      whenFilled(template, context, (tokens) => forms(tokens).some((form) => matchesFilled(form, text))),
    );
}
