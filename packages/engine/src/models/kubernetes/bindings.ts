import { invalid, quote } from '../../errors.js';
import { isAbsent, readChoice, readFields, readId, readOptionalList } from '../../input/fields.js';
import { EXACT } from '../../patterns/pattern-compiler.js';
import type { PatternSet } from '../../patterns/pattern-set.js';
import { NO_RULES, type RuleCollection, type RuleEntry } from '../../rules/rule-model.js';
import { API_GROUP, API_VERSION, idOf, manifestSchema, namespaceOf, readManifest } from './manifest.js';
import { readName, readNamespace, type Manifest } from './manifest.js';

const KINDS = ['RoleBinding', 'ClusterRoleBinding'] as const;
const SUBJECT_KINDS = ['User', 'Group', 'ServiceAccount'] as const;

export interface KubernetesBinding extends Manifest<'RoleBinding' | 'ClusterRoleBinding'> {
  roleRef: { apiGroup?: string | null; kind: 'Role' | 'ClusterRole'; name: string };
  subjects?: BindingSubject[] | null;
}

export interface BindingSubject {
  kind: 'User' | 'Group' | 'ServiceAccount';
  name: string;
  namespace?: string | null;
  apiGroup?: string | null;
}

/** The users of a binding, or its groups. */
export interface Audience {
  readonly holder: 'subject' | 'role';
  readonly subjects: PatternSet;
}

export interface BindingEntry extends RuleEntry<KubernetesBinding> {
  readonly roleId: string;
  /** Empty for a ClusterRoleBinding. */
  readonly namespace: string;
  readonly audiences: readonly Audience[];
}

export const bindings: RuleCollection = {
  noun: 'binding',
  filters: { kind: 'kind' },
  schema: {
    description: 'A RoleBinding or ClusterRoleBinding manifest. It grants a role to users and groups.',
    required: ['apiVersion', 'kind', 'metadata', 'roleRef'],
    properties: {
      ...manifestSchema(KINDS),
      roleRef: {
        type: 'object',
        required: ['kind', 'name'],
        description: 'The Role or ClusterRole. It need not exist yet.',
      },
      subjects: {
        type: ['array', 'null'],
        description: 'Users, groups and service accounts.',
        items: { type: 'object', required: ['kind', 'name'] },
      },
    },
  },
  example: {
    apiVersion: API_VERSION,
    kind: 'RoleBinding',
    metadata: { namespace: 'blog', name: 'ada-reads-posts' },
    roleRef: { apiGroup: API_GROUP, kind: 'Role', name: 'post-reader' },
    subjects: [{ apiGroup: API_GROUP, kind: 'User', name: 'ada' }],
  },
  compile(input, { patterns }): BindingEntry {
    const manifest = readManifest(input, KINDS, ['roleRef', 'subjects']);
    const namespace = namespaceOf(manifest);
    const roleId = readRoleRef(manifest.roleRef, namespace);
    const named =
      readOptionalList(manifest.subjects, 'subjects', (item, at) => readSubject(item, at, namespace)) ?? [];
    const audiences = [...new Set(named.map(({ holder }) => holder))].map((holder) => {
      const names = named.filter((subject) => subject.holder === holder).map(({ name }) => name);
      return { holder, subjects: patterns.set(EXACT, names, 'subjects') };
    });
    return { document: manifest as KubernetesBinding, rules: NO_RULES, roleId, namespace, audiences };
  },
  subjectEditor: { withoutGrants: withoutSubject },
};

/** A group of the same name is somebody else, and stays. */
function withoutSubject(
  { document, namespace, audiences }: BindingEntry,
  subject: string,
): object | undefined {
  const isNamed = audiences.some(({ holder, subjects }) => holder === 'subject' && subjects.matches(subject));
  if (!isNamed) return document;
  const subjects = document.subjects?.filter((item) => {
    const { holder, name } = readSubject(item, 'subjects', namespace);
    return holder !== 'subject' || name !== subject;
  });
  return subjects?.length ? { ...document, subjects } : undefined;
}

function readRoleRef(value: unknown, namespace: string): string {
  const fields = readFields(value, 'roleRef', ['apiGroup', 'kind', 'name']);
  checkApiGroup(fields.apiGroup, 'roleRef.apiGroup', API_GROUP);
  const kinds = namespace === '' ? ['ClusterRole'] : ['Role', 'ClusterRole'];
  const kind = readChoice(fields.kind, 'roleRef.kind', kinds);
  return idOf(kind === 'Role' ? namespace : '', readName(fields.name, 'roleRef.name'));
}

function readSubject(
  value: unknown,
  field: string,
  bindingNamespace: string,
): { holder: Audience['holder']; name: string } {
  const fields = readFields(value, field, ['kind', 'name', 'namespace', 'apiGroup']);
  const kind = readChoice(fields.kind, `${field}.kind`, SUBJECT_KINDS);
  const name = readId(fields.name, `${field}.name`);
  checkApiGroup(fields.apiGroup, `${field}.apiGroup`, kind === 'ServiceAccount' ? '' : API_GROUP);
  if (kind !== 'ServiceAccount') return { holder: kind === 'Group' ? 'role' : 'subject', name };

  const namespace =
    isUnset(fields.namespace) && bindingNamespace !== ''
      ? bindingNamespace
      : readNamespace(fields.namespace, `${field}.namespace`);
  return { holder: 'subject', name: ['system:serviceaccount', namespace, name].join(':') };
}

function checkApiGroup(value: unknown, field: string, expected: string): void {
  if (!isUnset(value) && value !== expected) throw invalid(field, `must be ${quote(expected)} or left out`);
}

function isUnset(value: unknown): boolean {
  return isAbsent(value) || value === '';
}
