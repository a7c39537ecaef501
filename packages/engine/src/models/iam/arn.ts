import { ANY_ONE, ANY_RUN, SEGMENT_ONE, SEGMENT_RUN, type Token } from '../../patterns/tokens.js';
import type { PolicyText } from './policy-text.js';

/** The colons in `arn:partition:service:region:account:resource`. The resource may hold more of its own. */
const COLONS = 5;

/** How many fields an ARN lacks. */
export function missingFields(parts: PolicyText): number {
  let colons = 0;
  for (const part of parts) {
    if (typeof part !== 'string') continue;
    for (let at = part.indexOf(':'); at !== -1 && colons < COLONS; at = part.indexOf(':', at + 1)) colons++;
  }
  return COLONS - colons;
}

/** Whether it starts as an ARN and lacks some fields. */
export function isShortArn(parts: PolicyText): boolean {
  const [first] = parts;
  return typeof first === 'string' && first.startsWith('arn:') && missingFields(parts) > 0;
}

/** AWS reads the resource `arn:aws:sqs` as `arn:aws:sqs:*:*:*` too, so a short ARN gives both. */
export function withCompletion(parts: PolicyText): PolicyText[] {
  if (!isShortArn(parts)) return [parts];
  return [parts, parts.concat(Array.from({ length: missingFields(parts) }, () => [':', ANY_RUN]).flat())];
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
