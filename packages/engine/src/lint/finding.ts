import { KetoneError } from '../errors.js';

/** In the order in which findings are listed: what may let too many in comes first. */
export const LINT_CODES = [
  'liftable_deny',
  'time_in_milliseconds',
  'never_matches',
  'impossible_condition',
  'ignored_tuple',
  'outdated_context',
  'odd_name',
  'look_alike',
  'role_as_member',
  'missing_role',
  'covered_allow',
  'time_long_past',
  'duplicate',
  'unused_role',
] as const;

/** The kind of a finding. Later releases may add codes. */
export type LintCode = (typeof LINT_CODES)[number];

/** A mistake in one document. */
export interface LintFinding {
  code: LintCode;
  collection: string;
  id: string;
  /** What is wrong, and what to do. */
  message: string;
}

export interface Linter {
  /**
   * Finds documents that do not do what they seem to. It changes nothing.
   *
   * @example
   * for (const { id, message } of engine.glob.lint()) console.log(`${id}: ${message}`);
   */
  lint(): LintFinding[];
}

/** A finding whose document is known to the caller. */
export type Problem = Pick<LintFinding, 'code' | 'message'>;

/** A model that denies everything may lack some of its documents, and would get false findings. */
export function checkAvailable(reason: string | undefined): void {
  if (reason !== undefined) throw new KetoneError('unavailable', reason);
}

export function findingAt(collection: string, id: string, { code, message }: Problem): LintFinding {
  return { code, collection, id, message };
}

/** By code, and within a code in the order in which they were found. */
export function sortFindings(findings: LintFinding[]): LintFinding[] {
  return findings.sort((a, b) => LINT_CODES.indexOf(a.code) - LINT_CODES.indexOf(b.code));
}

/** The end of a sentence that starts with the rule. */
export function emptyListProblem(list: string): string {
  return `has no ${list}, so it never applies; an empty list does not mean all`;
}
