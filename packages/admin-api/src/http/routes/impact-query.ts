import type { ImpactOption } from '@ketone/engine';
import { invalid } from '@ketone/engine/internal/errors';
import { oneOf, text, texts, type ValuesOf } from '../fields.js';

/** The parameters with which any dry run is asked for its impact. */
export const IMPACT_QUERY = {
  impact: {
    ...oneOf(['true', 'false'], 'With dryRun, also report who gains and who loses what.'),
    schema: { type: 'boolean' },
  },
  impactSubject: text('With impact, report on this subject alone.'),
  impactRole: texts("The roles that this subject's requests bring, as from a token."),
};

export function impactOption(query: ValuesOf<typeof IMPACT_QUERY>): ImpactOption {
  const { impact, impactSubject: subject, impactRole: roles } = query;
  if (subject === undefined && roles.length > 0) throw invalid('impactRole', 'needs impactSubject');
  if (subject === undefined) return impact === 'true';
  if (impact !== 'true') throw invalid('impactSubject', 'needs impact=true');
  return { subject, roles };
}
