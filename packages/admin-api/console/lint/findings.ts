import { request, type Query } from '../api/http.js';
import type { Model } from '../api/types.js';
import { documentCount, useWorkspace } from '../shell/workspace.js';
import { useLoad } from '../ui/use-load.js';

export interface Finding {
  readonly code: string;
  readonly collection: string;
  readonly id: string;
  readonly message: string;
}

export interface FindingPage {
  readonly findings: readonly Finding[];
  readonly total: number;
}

/** Lint blocks the app's process while it reads every document. A larger model is checked only on the page for it. */
const MOST_CHECKED_UNASKED = 50_000;

export const TITLES = new Map([
  ['liftable_deny', 'Deny that an absent key lifts'],
  ['time_in_milliseconds', 'Time in milliseconds'],
  ['never_matches', 'Never applies'],
  ['impossible_condition', 'Impossible condition'],
  ['ignored_tuple', 'Ignored tuple'],
  ['outdated_context', 'Outdated context'],
  ['odd_name', 'Odd name'],
  ['look_alike', 'Look-alike names'],
  ['role_as_member', 'Role as a member'],
  ['missing_role', 'Missing role'],
  ['covered_allow', 'Allow under a deny'],
  ['time_long_past', 'Time long past'],
  ['duplicate', 'Duplicate'],
  ['unused_role', 'Unused role'],
]);

export async function listFindings(model: Model, query: Query, signal: AbortSignal): Promise<FindingPage> {
  const response = await request('GET', `${model.path}/lint`, { query, signal });
  const findings = (await response.json()) as Finding[];
  return { findings, total: Number(response.headers.get('X-Total-Count')) };
}

/** For findings beside other content. They follow each write, and are left out if they cannot be had. */
export function useFindings(model: Model, query: Query): FindingPage | undefined {
  // The list of models is read anew after each write and on each page.
  const { models } = useWorkspace();
  const key = JSON.stringify([model.name, query]);
  const { latest, error } = useLoad(
    async (signal) => {
      const count = documentCount(model);
      const isChecked = count > 0 && count <= MOST_CHECKED_UNASKED;
      return { key, page: isChecked ? await listFindings(model, query, signal) : undefined };
    },
    [models, key],
  );
  return error === undefined && latest?.key === key ? latest.page : undefined;
}
