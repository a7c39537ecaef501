import { invalid, quote } from '../../errors.js';
import { isAbsent, readChoice, readFields, readId, readRecord, readString } from '../../input/fields.js';
import { childField, readJson, type JsonObject } from '../../input/json.js';
import { textSchema } from '../common-fields.js';

export const API_GROUP = 'rbac.authorization.k8s.io';
export const API_VERSION = `${API_GROUP}/v1`;

export type Labels = Record<string, string>;

/** What roles and bindings have in common. */
export interface Manifest<Kind extends string> {
  /** `namespace/name`, or `name` at cluster scope. */
  id: string;
  apiVersion: string;
  kind: Kind;
  metadata: { name: string; namespace?: string | null; labels?: Labels | null; [field: string]: unknown };
}

const METADATA_FIELDS = [
  'name',
  'namespace',
  'labels',
  'annotations',
  'generateName',
  'selfLink',
  'uid',
  'resourceVersion',
  'generation',
  'creationTimestamp',
  'deletionTimestamp',
  'deletionGracePeriodSeconds',
  'ownerReferences',
  'finalizers',
  'managedFields',
  'clusterName',
] as const;

export function manifestSchema(kinds: readonly string[]): Record<string, JsonObject> {
  return {
    id: textSchema('Derived from the metadata: namespace/name, or name at cluster scope.'),
    apiVersion: { type: 'string', enum: [API_VERSION] },
    kind: { type: 'string', enum: [...kinds] },
    metadata: {
      type: 'object',
      required: ['name'],
      description: 'The name, the namespace and the labels are read. The rest is kept.',
    },
  };
}

/** Copies a manifest, checks all but the fields in `body`, and adds its id. */
export function readManifest<Kind extends string, Field extends string>(
  input: unknown,
  kinds: readonly Kind[],
  body: readonly Field[],
): Manifest<Kind> & Partial<Record<Field, unknown>> {
  const { id: givenId, ...manifest } = readJson(readRecord(input, ''), '', 0) as JsonObject;
  const kind = readChoice(manifest.kind, 'kind', kinds);
  readChoice(manifest.apiVersion, 'apiVersion', [API_VERSION]);
  readFields(manifest, '', ['apiVersion', 'kind', 'metadata', ...body]);

  const metadata = readFields(manifest.metadata, 'metadata', METADATA_FIELDS);
  readLabels(metadata.labels, 'metadata.labels');
  const name = readName(metadata.name, 'metadata.name');
  const id = idOf(isClusterKind(kind) ? '' : readNamespace(metadata.namespace, 'metadata.namespace'), name);
  if (!isAbsent(givenId) && givenId !== '' && givenId !== id) {
    throw invalid('id', `must be left out or be ${quote(id)}, as the metadata say`);
  }
  return { id: readId(id, 'metadata.name'), ...manifest } as Manifest<Kind> & Partial<Record<Field, unknown>>;
}

export function idOf(namespace: string, name: string): string {
  return namespace === '' ? name : `${namespace}/${name}`;
}

/** Empty at cluster scope, where Kubernetes ignores `metadata.namespace`. */
export function namespaceOf({ kind, metadata }: Manifest<string>): string {
  return isClusterKind(kind) ? '' : (metadata.namespace ?? '');
}

function isClusterKind(kind: string): boolean {
  return kind.startsWith('Cluster');
}

export function readName(value: unknown, field: string): string {
  const name = readId(value, field);
  if (name.includes('/')) throw invalid(field, 'must not contain "/"');
  return name;
}

export function readNamespace(value: unknown, field: string): string {
  const namespace = readName(value, field);
  if (namespace.includes(':')) throw invalid(field, 'must not contain ":"');
  return namespace;
}

export function readLabels(value: unknown, field: string): Map<string, string> {
  const entries = Object.entries(isAbsent(value) ? {} : readRecord(value, field));
  return new Map(entries.map(([key, text]) => [key, readString(text ?? '', childField(field, key))]));
}
