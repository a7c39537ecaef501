import type { VNode } from 'preact';
import { requestJson } from '../api/http.js';
import { Notice, isDatabaseAway } from '../ui/failure.js';
import { useLoad } from '../ui/use-load.js';

/** Documents and answers come from the server's memory, and would hide an outage. The history needs the database. */
export function OutageNotice({ checkOn }: { checkOn: readonly unknown[] }): VNode | null {
  // No change lies before the first, so the reply is empty.
  const query = { before: 1 };
  const load = useLoad((signal) => requestJson('GET', 'changes', { query, signal }), checkOn);
  if (!isDatabaseAway(load.error)) return null;
  return (
    <Notice tone="warn" title="The database is away">
      <p>This is the copy in the server's memory, which may be out of date. Nothing can be saved for now.</p>
    </Notice>
  );
}
