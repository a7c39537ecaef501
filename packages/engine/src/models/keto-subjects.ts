import type { PatternCompiler, Syntax } from '../patterns/pattern-compiler.js';
import { matches } from '../patterns/wildcard.js';
import type { SubjectEditor } from '../rules/removal/subject-editor.js';
import type { RuleEntry } from '../rules/rule-model.js';

type PolicyEntry = RuleEntry<{ id: string; subjects: string[] | null }>;

/** Edits the `subjects` of policies. `escape` writes a name as a pattern of this syntax. */
export function policySubjects(syntax: Syntax, escape: (name: string) => string): SubjectEditor<PolicyEntry> {
  /** The items of an allow's `subjects` that match the subject alone, and those that match others too. */
  function granting(
    { document, rules: [rule] }: PolicyEntry,
    subject: string,
    patterns: PatternCompiler,
  ): Record<'names' | 'wildcards', string[]> {
    const found = { names: [] as string[], wildcards: [] as string[] };
    if (rule?.effect !== 'allow' || !rule.subjects.matches(subject)) return found;
    for (const source of document.subjects ?? []) {
      const alternatives = patterns.alternatives(syntax, source, 'subjects');
      if (!alternatives.some((pattern) => matches(pattern, subject))) continue;
      (alternatives.every((pattern) => pattern === subject) ? found.names : found.wildcards).push(source);
    }
    return found;
  }

  return {
    withoutGrants(entry, subject, patterns) {
      const { names } = granting(entry, subject, patterns);
      if (names.length === 0) return entry.document;
      const subjects = entry.document.subjects?.filter((source) => !names.includes(source));
      return subjects?.length ? { ...entry.document, subjects } : undefined;
    },
    wildcards: (entry, subject, patterns) => granting(entry, subject, patterns).wildcards,
    copyDenies: ({ document }, _denies, subject) => ({ ...document, subjects: [escape(subject)] }),
  };
}
