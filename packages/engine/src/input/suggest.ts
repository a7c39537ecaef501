import { distance } from 'fastest-levenshtein';
import { quote } from '../errors.js';

/** The end of a message about an unknown name: the likely one, or else all that are known. */
export function suggest(name: string, known: readonly string[]): string {
  const typed = name.slice(0, 100).toLowerCase();
  const [nearest] = known
    .map((candidate) => ({ candidate, edits: distance(typed, candidate.toLowerCase()) }))
    .sort((a, b) => a.edits - b.edits);
  if (!nearest) return 'none is expected here';
  if (nearest.edits <= Math.max(1, nearest.candidate.length / 3)) {
    return `did you mean ${quote(nearest.candidate)}?`;
  }
  return `expected one of ${known.join(', ')}`;
}
