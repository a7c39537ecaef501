import { isObject, quote } from '@ketone/engine/internal';
import type { Source } from '../files/source.js';
import { sayWarning } from '../terminal.js';
import type { Batch } from './batch.js';

const API_GROUP = 'rbac.authorization.k8s.io/';

export function isManifest(source: Source): boolean {
  return source.has('kind') || source.has('apiVersion');
}

/** Takes a Kubernetes manifest or a List of them. */
export function addManifest(batch: Batch, source: Source): void {
  const kind = source.at('kind').value;
  const apiVersion = source.at('apiVersion').value;
  if (typeof kind !== 'string') throw source.fault('a Kubernetes manifest needs a kind');
  if (kind.endsWith('List') && source.has('items')) {
    // The API server leaves the kind out of the items of a list that has only one kind.
    const implied = kind === 'List' ? {} : { apiVersion, kind: kind.slice(0, -'List'.length) };
    for (const item of source.at('items').items()) {
      addManifest(batch, isObject(item.value) ? item.holding({ ...implied, ...item.value }) : item);
    }
  } else if (/^(cluster)?role(binding)?$/i.test(kind) || String(apiVersion).startsWith(API_GROUP)) {
    batch.put({ model: 'kubernetes', collection: /binding/i.test(kind) ? 'bindings' : 'roles' }, [source]);
  } else {
    sayWarning(`${source.place}: ${quote(kind)} is neither a role nor a binding, and is left out`);
  }
}
