import type { Condition } from '../../conditions/condition.js';
import type { CollectionState, Document } from '../../evaluator/definition.js';
import type { LintFinding, Problem } from '../../lint/finding.js';
import type { Rule } from '../rule.js';

/** What lint must know of a rule model besides its rules and roles. */
export interface ModelLint {
  /** For documents with several rules: the place that a rule comes from, such as `permissions[2]`. */
  ruleName?(index: number): string;
  /** What a rule's subjects are called in its document. */
  readonly subjectsName?: string;
  /**
   * Set if the same pattern or condition can mean different things in two documents. Then they mean the same only
   * where this gives the same text.
   */
  dialectOf?(document: Document, written: Condition | readonly string[]): string;
  /** For a model with conditions of its own: the problems of each rule of one document. */
  conditionProblems?(rules: readonly Rule[], now: number): Problem[][];
  /** For a model whose documents hold no rules by themselves. */
  findings?(collection: (name: string) => CollectionState): LintFinding[];
}
