// Tuples in JSON or YAML, with OpenFGA's field names or with Ketone's.

import { isAbsent, isObject, readFields } from '@ketone/engine/internal/input';
import type { Batch } from '../batch.js';
import type { Source } from '../source.js';

export const TUPLES = { model: 'relations', collection: 'tuples' } as const;
const OPENFGA_FIELDS = ['user', 'relation', 'object', 'condition', 'expiresAt'] as const;

export function isTuple(source: Source): boolean {
  return source.has('relation') || source.at('key').has('relation');
}

export function addTuple(source: Source, batch: Batch): void {
  if (!isObject(source.value)) throw source.fault('a tuple with user, relation and object must stand here');
  const tuple = withKetoneFields(withoutTimestamp(source));
  const [resource, relation, subject] = ['resource', 'relation', 'subject'].map((key) => tuple.at(key).value);
  batch.putOnce(TUPLES, JSON.stringify([resource, relation, subject]), tuple);
}

/** `fga tuple read` prints each tuple as the `key` of an object that also says when it was written. */
function withoutTimestamp(source: Source): Source {
  if (!source.has('key')) return source;
  source.read((value) => readFields(value, '', ['key', 'timestamp']));
  return source.at('key');
}

function withKetoneFields(source: Source): Source {
  if (!source.has('user') && !source.has('object')) return source;
  const { user, object, ...rest } = source.read((value) => readFields(value, '', OPENFGA_FIELDS));
  if (isAbsent(user) || isAbsent(object)) throw source.fault('a tuple needs both a user and an object');
  return source.holding({ subject: user, resource: object, ...rest });
}
