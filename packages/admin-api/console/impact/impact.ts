import { ApiError, type Query } from '../api/http.js';
import type { Caller } from '../api/types.js';
import { isSame, type JsonObject } from '../json.js';

/** A request whose answer a change would turn. */
export interface ImpactEntry {
  readonly model: string;
  readonly subject: string;
  readonly action: string;
  readonly resource: string;
  readonly roles?: readonly string[];
  readonly context?: JsonObject;
  /** The answer differs only from this time on. */
  readonly at?: string;
  /** The pattern of each field that is only an example. */
  readonly patterns?: Readonly<Partial<Record<'subject' | 'action' | 'resource', string>>>;
  readonly conditions?: { readonly before: readonly string[]; readonly after: readonly string[] };
}

export interface Impact {
  readonly gained: readonly ImpactEntry[];
  readonly lost: readonly ImpactEntry[];
  readonly complete: boolean;
  readonly gaps?: readonly { readonly list: 'gained' | 'lost'; readonly message: string }[];
}

/** The reply of a dry run with `impact=true`. */
export interface Preview {
  readonly impact: Impact;
}

export const WITH_IMPACT = { dryRun: 'true', impact: 'true' };

/** For a write that takes no revision as its precondition. The 412 makes the dialog show a new dry run. */
export function requireSameImpact(shown: Preview, now: Preview): void {
  const requests = ({ impact }: Preview): unknown =>
    [impact.gained, impact.lost].map((side) =>
      side.map((one) => [one.model, one.subject, one.action, one.resource]),
    );
  if (!isSame(requests(shown), requests(now))) throw new ApiError(412, 'The impact has changed');
}

export type OwnLoss = 'yes' | 'perhaps' | 'no';

/** Whether the person who is signed in loses access. Where the list leaves that open, it asks about them alone. */
export async function ownLoss(
  impact: Impact,
  { subject, roles, anonymous }: Caller,
  dryRun: (query: Query) => Promise<Preview>,
): Promise<OwnLoss> {
  const mayLack = ({ complete, gaps }: Impact): boolean =>
    !complete && (gaps?.some(({ list }) => list === 'lost') ?? true);
  const judge = (one: Impact): OwnLoss => {
    if (one.lost.some((entry) => entry.subject === subject && !entry.roles)) return 'yes';
    return one.lost.length > 0 || mayLack(one) ? 'perhaps' : 'no';
  };
  if (anonymous) return 'no';
  if (subject === null) return judge(impact);
  if (roles.length === 0 && !mayLack(impact)) {
    if (judge(impact) === 'yes') return 'yes';
    if (impact.lost.every((entry) => entry.patterns?.subject === undefined)) return 'no';
  }
  const { impact: own } = await dryRun({ ...WITH_IMPACT, impactSubject: subject, impactRole: roles });
  return own.lost.some((entry) => entry.subject === subject) ? 'yes' : judge(own);
}
