import { requestJson } from '../api/http.js';
import type { AccessRequest, Model } from '../api/types.js';
import { asText, listOf, type JsonObject } from '../json.js';

/** A document that bears on an answer. */
export interface Source {
  readonly policy: string;
  readonly effect: 'allow' | 'deny';
  readonly roles: readonly string[];
  /** Those that are still open. */
  readonly conditions: readonly { key: string; type: string; options: JsonObject }[];
}

export interface Verdict {
  readonly answer: 'yes' | 'partly' | 'depends' | 'no';
  readonly sources: readonly Source[];
  readonly refusal?: string;
}

export interface ReviewRow extends Verdict {
  readonly subject: string;
  readonly kind: 'subject' | 'role' | 'pattern';
  readonly action: string;
  readonly resource: string;
}

export interface Review {
  readonly rows: readonly ReviewRow[];
  /** Why rows may be missing. */
  readonly gaps: readonly string[];
}

export type ReviewFilter = Readonly<Partial<Record<'subject' | 'resource', string>>>;

export const ANSWERS = {
  yes: { word: 'Yes', tone: 'good', icon: 'check' },
  partly: { word: 'Partly', tone: 'warn', icon: 'alert' },
  depends: { word: 'Depends', tone: 'warn', icon: 'alert' },
  no: { word: 'No', tone: '', icon: 'cross' },
} as const;

export async function readVerdicts(
  model: Model,
  requests: readonly AccessRequest[],
  signal: AbortSignal,
): Promise<Verdict[]> {
  const call = { body: { model: model.name, requests }, signal };
  return (await requestJson<{ results: Verdict[] }>('POST', 'access/verdicts', call)).results;
}

/** Reads page after page, until the end or until it has `most` rows. */
export async function readReview(
  model: Model,
  filter: ReviewFilter,
  most: number,
  signal?: AbortSignal,
): Promise<Review> {
  const pages: (readonly ReviewRow[])[] = [];
  const [gaps, revisions] = [new Set<string>(), new Set<number>()];
  let offset: number | null = 0;
  for (let count = 0; offset !== null && count < most; count += pages.at(-1)?.length ?? 0) {
    const query = { model: model.name, ...filter, offset };
    const page: Review & { revision: number; next: number | null } = await requestJson(
      'GET',
      'access/review',
      { query, signal },
    );
    pages.push(page.rows);
    revisions.add(page.revision);
    for (const gap of page.gaps) gaps.add(gap);
    offset = page.next;
  }
  const rows = pages.flat();
  if (offset !== null) gaps.add(`It was cut off after ${rows.length.toLocaleString('en')} rows`);
  if (revisions.size > 1) gaps.add('The store changed while this was read');
  return { rows, gaps: [...gaps] };
}

/** Such as `namespace is blog`, or else just the key. */
export function conditionText({ key, options }: Source['conditions'][number]): string {
  return options.op === 'in' && options.value
    ? `${key} is ${listOf(options.value).map(asText).join(' or ')}`
    : key;
}
