import { quote } from '../../errors.js';
import { Allowance } from '../../lint/allowance.js';
import { findingAt, type LintFinding, type Problem } from '../../lint/finding.js';
import type { RuleEntry } from '../rule-model.js';
import { Denies } from './cover.js';
import type { ModelLint } from './model-lint.js';
import { whyNeverMatches } from './never-matches.js';
import { Signer, signatureOf, type SignedRule } from './signatures.js';

const MOST_NAMED = 3;

/**
 * Finds the rules that decide nothing. All of them can be deleted together without changing an answer, since the
 * first of several equal rules is never called a duplicate, and no deny is called covered.
 */
export function findUselessRules(
  collection: string,
  entries: readonly RuleEntry[],
  model: ModelLint,
): LintFinding[] {
  const signer = new Signer(model);
  const signed = entries.map(({ document, rules }) => rules.map((rule) => signer.sign(rule, document)));
  const denies = new Denies();
  const firstOf = new Map<string, { policy: string; index: number }>();
  const originalOf = new Map<SignedRule, { policy: string; index: number }>();
  for (const rules of signed) {
    rules.forEach((one, index) => {
      const signature = signatureOf(one);
      const first = firstOf.get(signature);
      if (first) originalOf.set(one, first);
      else firstOf.set(signature, { policy: one.rule.policy, index });
      if (!first && one.rule.effect === 'deny') denies.add(one);
    });
  }

  const allowance = new Allowance();
  /** Its message is the end of a sentence that starts with the rule. */
  const problemOf = (one: SignedRule): Problem | undefined => {
    const { rule } = one;
    const never = whyNeverMatches(rule, model.subjectsName);
    if (never !== undefined) return { code: 'never_matches', message: never };
    const first = originalOf.get(one);
    if (first) {
      const { policy } = first;
      const place = model.ruleName?.(first.index);
      const original = policy === rule.policy ? place : (place ? `${place} of ` : '') + quote(policy);
      return { code: 'duplicate', message: `says the same as ${original ?? ''}. Delete one of the two.` };
    }
    const ids = rule.effect === 'allow' ? allowance.attempt(() => denies.covering(one)) : undefined;
    if (!ids?.length) return undefined;
    const message = `never lets anybody in, since all that it allows is denied by ${listed(ids)}. Delete it, or narrow the deny.`;
    return { code: 'covered_allow', message };
  };

  return signed.flatMap((rules) =>
    rules.flatMap((one, index) => {
      const problem = problemOf(one);
      if (!problem) return [];
      const name = rules.length > 1 ? model.ruleName?.(index) : undefined;
      const message = `${name ?? `This ${one.rule.effect}`} ${problem.message}`;
      return findingAt(collection, one.rule.policy, { code: problem.code, message });
    }),
  );
}

function listed(ids: readonly string[]): string {
  const more = ids.length > MOST_NAMED ? ` and ${ids.length - MOST_NAMED} more` : '';
  return ids.slice(0, MOST_NAMED).map(quote).join(', ') + more;
}
