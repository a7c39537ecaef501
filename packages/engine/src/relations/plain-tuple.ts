import { LIMITS } from '../limits.js';
import type { TupleEntry } from './tuple.js';

// Each is narrower than what names.ts allows: ASCII, and nothing that JSON escapes.
const WORD = '[\\w.-]+';
const OBJECT = `(${WORD}):[\\w.@|+=/-]+`;
/** The fields must repeat the parts of the id, which is `resource#relation@subject`. */
const PLAIN_TUPLE = new RegExp(
  `^\\{"id":"((${OBJECT})#(${WORD})@((${OBJECT})(?:#(${WORD}))?))","subject":"\\5","relation":"\\4","resource":"\\2"\\}$`,
);

/**
 * Reads a tuple as a store writes it, if it has ordinary names and no expiry or condition. The result is that of
 * `readTuple(JSON.parse(json))` in a fraction of the time, and a store may have millions to read as it starts.
 */
export function readPlainTuple(json: string): TupleEntry | undefined {
  const parts = PLAIN_TUPLE.exec(json);
  if (!parts) return undefined;
  const [, id = '', resource = '', resourceType = '', relation = '', subject = '', object = '', type = ''] =
    parts;
  if (id.length > LIMITS.idBytes) return undefined;
  return {
    document: { id, subject, relation, resource },
    subject: { object, type, wildcard: false, relation: parts[8] },
    resource: { object: resource, type: resourceType, wildcard: false, relation: undefined },
    terms: undefined,
  };
}
