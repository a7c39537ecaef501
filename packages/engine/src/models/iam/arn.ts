import { ANY_ONE, ANY_RUN, SEGMENT_ONE, SEGMENT_RUN, type Token } from '../../patterns/tokens.js';
import type { Template } from './templates.js';

/** `arn:partition:service:region:account:resource`. Only the last field may hold more. */
const COLONS = 5;

/** How many fields an ARN lacks. */
export function missingFields(template: Template): number {
  let colons = 0;
  for (const part of template) {
    if (typeof part !== 'string') continue;
    for (let at = part.indexOf(':'); at !== -1 && colons < COLONS; at = part.indexOf(':', at + 1)) colons++;
  }
  return COLONS - colons;
}

/** AWS reads the resource `arn:aws:sqs` as `arn:aws:sqs:*:*:*`. Gives the template, and that form if it has one. */
export function withCompletion(template: Template): Template[] {
  const [first] = template;
  const missing = typeof first === 'string' && first.startsWith('arn:') ? missingFields(template) : 0;
  if (missing === 0) return [template];
  return [template, template.concat(Array.from({ length: missing }, () => [':', ANY_RUN]).flat())];
}

/** The Arn operators compare field by field, so a wildcard before the last field stops at a colon. */
export function fieldByField(tokens: readonly Token[]): Token[] | undefined {
  let missing = COLONS;
  const confined = tokens.map((token) => {
    if (missing <= 0) return token;
    missing -= COLONS - missingFields([token]);
    return token === ANY_RUN ? SEGMENT_RUN : token === ANY_ONE ? SEGMENT_ONE : token;
  });
  return missing <= 0 ? confined : undefined;
}
