import { overLimit } from './errors.js';

export const LIMITS = {
  idBytes: 1024,
  patternCharacters: 2048,
  patternAlternatives: 1024,
  listAlternatives: 1_000_000,
  iamAttachments: 1_000_000,
  steps: 5_000_000,
  valueCharacters: 8192,
  jsonDepth: 32,
} as const;

/** Refuses text of more than `limit` code points. */
export function checkLength(text: string, limit: number, field: string): void {
  if (text.length <= limit) return;
  // A code point takes one or two UTF-16 units, so only lengths in between need counting.
  if (text.length > 2 * limit || countCodePoints(text) > limit) throw overLimit(field, limit, 'characters');
}

function countCodePoints(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; count++) at += (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1;
  return count;
}
