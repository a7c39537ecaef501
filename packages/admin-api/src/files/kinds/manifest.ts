import { quote } from '@ketone/engine/internal/errors';
import { isObject } from '@ketone/engine/internal/input';
import type { Batch } from '../batch.js';
import type { Source } from '../source.js';
import type { DocumentKind, Hints } from './kind.js';

const API_GROUP = 'rbac.authorization.k8s.io/';

/** A Kubernetes manifest, or a List of them. */
export const manifest: DocumentKind = {
  matches: (source) => source.has('kind') || source.has('apiVersion'),
  add: addManifest,
};

function addManifest(source: Source, batch: Batch, hints: Hints): void {
  const kind = source.at('kind').value;
  const apiVersion = source.at('apiVersion').value;
  if (typeof kind !== 'string') throw source.fault('a Kubernetes manifest needs a kind');
  if (kind.endsWith('List') && source.has('items')) {
    // The API server leaves the kind out of the items of a list that has only one kind.
    const implied = kind === 'List' ? {} : { apiVersion, kind: kind.slice(0, -'List'.length) };
    for (const item of source.at('items').items()) {
      addManifest(isObject(item.value) ? item.holding({ ...implied, ...item.value }) : item, batch, hints);
    }
  } else if (/^(cluster)?role(binding)?$/i.test(kind) || String(apiVersion).startsWith(API_GROUP)) {
    batch.put({ model: 'kubernetes', collection: /binding/i.test(kind) ? 'bindings' : 'roles' }, [
      /^Role(Binding)?$/.test(kind) ? withNamespace(source, hints) : source,
    ]);
  } else {
    // An install file has dozens of these, which must not crowd out other warnings.
    if (!batch.skippedKinds.has(kind))
      source.warn(`${quote(kind)} is neither a role nor a binding, so each of that kind is left out`);
    batch.skippedKinds.add(kind);
  }
}

/** Install files leave the namespace to `kubectl apply --namespace`. */
function withNamespace(source: Source, { namespace, spell }: Hints): Source {
  const metadata = source.at('metadata');
  if (!isObject(metadata.value) || metadata.value.namespace) return source;
  if (namespace === undefined)
    throw metadata.fault(`metadata.namespace is missing; add it, or give ${spell('namespace')}`);
  return source.holding({ ...(source.value as object), metadata: { ...metadata.value, namespace } });
}
