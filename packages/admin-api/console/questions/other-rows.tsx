import type { VNode } from 'preact';
import { ANSWERS, readReview, type Verdict } from '../access/access.js';
import { isPattern, typeOfRow } from '../access/patterns.js';
import { NameLink, Sources } from '../access/sources.js';
import type { AccessRequest, Model } from '../api/types.js';
import { Failure, Notice } from '../ui/failure.js';
import { Some } from '../ui/some.js';
import { useLoad } from '../ui/use-load.js';

const MOST_ROWS = 10_000;

interface Props {
  readonly model: Model;
  readonly request: AccessRequest;
  readonly verdict: Verdict;
}

/** The subject's permissions on other rows of the type, where documents decide that have no part in this answer. */
export function OtherRows({ model, request, verdict }: Props): VNode | null {
  const { subject, action, resource } = request;
  const type = typeOfRow(resource);
  const load = useLoad((signal) => readReview(model, { subject }, MOST_ROWS, signal), [request]);
  const known = new Set(verdict.sources.map(({ policy }) => policy));
  const rows = load.value?.rows.filter(
    (row) =>
      row.resource !== resource &&
      row.resource.startsWith(`${type}:`) &&
      (row.action === action || isPattern(model, row.action)) &&
      row.sources.some(({ policy }) => !known.has(policy)),
  );
  if (!rows?.length) return <Failure error={load.error} />;
  return (
    <Notice tone="warn" title={`Other rows of ${type} have rules of their own`}>
      <Some of={rows}>
        {(row) => (
          <div>
            <code>{row.action}</code> on <code>{row.resource}</code>: {ANSWERS[row.answer].word}
            <Sources model={model} verdict={row} />
          </div>
        )}
      </Some>
      <p>
        The page of <NameLink page="subject" name={subject} /> covers every row.
      </p>
    </Notice>
  );
}
