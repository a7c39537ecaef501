import { spend } from '../../budget.js';
import type { Context, Truth } from '../../conditions/condition.js';
import { some } from '../../conditions/truth.js';
import { PatternSet } from '../../patterns/pattern-set.js';
import { simplify, type Token } from '../../patterns/tokens.js';
import { matches, toPattern } from '../../patterns/wildcard.js';
import { isFixed, whenFilled, type PolicyText } from './policy-text.js';

/** Whether a value from a request matches one of a policy's values. */
export type ValueTest = (text: string, context: Context) => Truth;

/** Rewrites the tokens of a value after its variables are filled in. If it gives `undefined`, nothing matches. */
export type Finish = (tokens: readonly Token[]) => readonly Token[] | undefined;

export function matchesAnyOf(texts: readonly PolicyText[], finish: Finish = (same) => same): ValueTest {
  const forms = (tokens: readonly Token[]): Token[][] => {
    const finished = finish(tokens);
    return finished ? [simplify(finished)] : [];
  };
  const fixed = texts.filter(isFixed).flatMap(forms);
  const patterns = new PatternSet(
    [],
    fixed.map((tokens) => toPattern('', tokens)),
  );
  const open = texts.filter((parts) => !isFixed(parts));
  return (text, context) =>
    patterns.matches(text) ||
    some(open, (parts) =>
      whenFilled(
        parts,
        context,
        (tokens) => fits(tokens, text) && forms(tokens).some((form) => matches(toPattern('', form), text)),
      ),
    );
}

/** Many variables can add up to megabytes of text, which is not worth joining if the value is shorter. */
function fits(tokens: readonly Token[], text: string): boolean {
  const length = tokens.reduce((sum, token) => sum + (typeof token === 'string' ? token.length : 0), 0);
  spend(20 * tokens.length + (length <= text.length ? 100 + 2 * length : 0));
  return length <= text.length;
}
