import type { LintFinding, ModelName } from '@ketone/engine';
import type { Store } from '../../store/store.js';
import { text } from '../fields.js';
import { listOf, ref } from '../openapi/schemas.js';
import { PAGING, pageOf, placeOf, type Route } from './route.js';

/** Some findings depend on the date, so they are not kept for as long as the revision lasts. */
const KEPT_MS = 60_000;

interface Kept {
  readonly revision: number;
  readonly until: number;
  readonly findings: readonly LintFinding[];
}

export function lintRoute(model: ModelName): Route {
  // Lint reads every document, which a caller who asks page by page should not pay for each time.
  const kept = new WeakMap<Store, Kept>();
  const findingsOf = (store: Store): readonly LintFinding[] => {
    const { revision } = store.status;
    const last = kept.get(store);
    if (last?.revision === revision && performance.now() < last.until) return last.findings;
    const findings = store.engine[model].lint();
    kept.set(store, { revision, until: performance.now() + KEPT_MS, findings });
    return findings;
  };
  const filters = {
    code: text('Only the findings with this code.'),
    collection: text('Only those about this collection.'),
    id: text('Only those about the document with this id.'),
  };
  return {
    method: 'get',
    ...placeOf(model, 'lint', 'lint'),
    summary: 'List the mistakes in the documents',
    query: { ...filters, ...PAGING },
    answers: {
      200: {
        description: 'One page of findings, grouped by code.',
        schema: listOf(ref('LintFinding')),
        headers: ['X-Total-Count'],
      },
    },
    handle({ store, query }) {
      const given = (Object.keys(filters) as (keyof typeof filters)[]).filter((name) => query.has(name));
      const wanted = findingsOf(store).filter((one) => given.every((name) => one[name] === query.get(name)));
      return pageOf(wanted, query);
    },
  };
}
