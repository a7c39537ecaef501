import { invalid, quote } from '../errors.js';
import { templateText } from '../input/template.js';
import { unsupportedFilter } from './formula.js';
import type { FilterPlan } from './row-filter.js';

/** Checks that the caller's columns fit the filter, so that a mistake shows even while no policy needs the column. */
export function checkColumns(plan: FilterPlan, given: ReadonlySet<string>): void {
  const { placeholders } = plan;
  const missing = plan.variables.find((name) => !given.has(name));
  if (missing !== undefined) throw invalid('columns', `needs a column for ${quote(missing)}`);

  // If a deny reads a key that has a column but is not in `unknown`, single checks see a value that the filter does
  // not.
  for (const [key, { policy, isGiven }] of plan.denyKeys) {
    if (!given.has(key) || (isGiven && placeholders.includes(key))) continue;
    const reason = `it denies by ${quote(key)}, which has a column, so the filter must list that key in unknown`;
    throw unsupportedFilter({ policy, reason });
  }
  // Filters may share one map of columns, and a name such as `post:7` is complete as it stands.
  const unused = [...given].filter((name) => !plan.unknown.includes(name));
  const namesAType = !templateText(plan.template).includes(':') || unused.includes('id');
  if (plan.needsPlaceholder && namesAType && unused.length > 0) throw plan.missingPlaceholder();
}
