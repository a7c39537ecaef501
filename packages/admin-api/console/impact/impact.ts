import type { Caller } from '../api/types.js';
import type { JsonObject } from '../json.js';

/** A request whose answer a change would turn. */
export interface ImpactEntry {
  readonly model: string;
  readonly subject: string;
  readonly action: string;
  readonly resource: string;
  readonly context?: JsonObject;
}

export interface Impact {
  readonly gained: readonly ImpactEntry[];
  readonly lost: readonly ImpactEntry[];
  readonly complete: boolean;
}

/** The reply of a dry run with `impact=true`. */
export interface Preview {
  readonly impact: Impact;
  /** Set if the change, by the way it was made, can take access from these subjects alone. */
  readonly mayLose?: readonly string[] | undefined;
}

export const WITH_IMPACT = { dryRun: 'true', impact: 'true' };

/** Whether the person who is signed in loses access by a change. */
export function ownLoss({ impact, mayLose }: Preview, caller: Caller): 'yes' | 'perhaps' | 'no' {
  const { subject, roles, anonymous } = caller;
  if (impact.lost.some((entry) => entry.subject === subject)) return 'yes';
  if (anonymous || mayLose?.length === 0) return 'no';
  if (subject === null) return impact.complete && impact.lost.length === 0 ? 'no' : 'perhaps';
  if (mayLose) return mayLose.some((name) => name === subject || roles.includes(name)) ? 'perhaps' : 'no';
  // The impact knows nothing of the roles that a token brings.
  return impact.complete && roles.length === 0 ? 'no' : 'perhaps';
}
