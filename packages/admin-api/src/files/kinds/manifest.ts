import { isObject, quote } from '@ketone/engine/internal';
import type { Batch } from '../batch.js';
import type { Source } from '../source.js';
import type { DocumentKind } from './kind.js';

const API_GROUP = 'rbac.authorization.k8s.io/';

/** A Kubernetes manifest, or a List of them. */
export const manifest: DocumentKind = {
  matches: (source) => source.has('kind') || source.has('apiVersion'),
  add: addManifest,
};

function addManifest(source: Source, batch: Batch): void {
  const kind = source.at('kind').value;
  const apiVersion = source.at('apiVersion').value;
  if (typeof kind !== 'string') throw source.fault('a Kubernetes manifest needs a kind');
  if (kind.endsWith('List') && source.has('items')) {
    // The API server leaves the kind out of the items of a list that has only one kind.
    const implied = kind === 'List' ? {} : { apiVersion, kind: kind.slice(0, -'List'.length) };
    for (const item of source.at('items').items()) {
      addManifest(isObject(item.value) ? item.holding({ ...implied, ...item.value }) : item, batch);
    }
  } else if (/^(cluster)?role(binding)?$/i.test(kind) || String(apiVersion).startsWith(API_GROUP)) {
    batch.put({ model: 'kubernetes', collection: /binding/i.test(kind) ? 'bindings' : 'roles' }, [source]);
  } else {
    source.warn(`${quote(kind)} is neither a role nor a binding, and is left out`);
  }
}
