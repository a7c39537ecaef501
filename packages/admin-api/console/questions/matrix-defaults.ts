import { isPattern, withRowId } from '../access/patterns.js';
import { listDocuments } from '../api/documents.js';
import type { Model, StoredDocument } from '../api/types.js';
import { isObject, listOf, textsOf, type Json, type JsonObject } from '../json.js';
import { tupleColumns, tupleSubjects } from '../relations/matrix-axes.js';
import { hasSchema, readSchema } from '../relations/schema.js';

// This file only chooses which questions to ask. Every answer comes from the API.

export interface Column {
  readonly resource: string;
  readonly action: string;
}

export interface Axes {
  readonly subjects: readonly string[];
  readonly columns: readonly Column[];
  /** What the columns need in order to match, as JSON. */
  readonly context?: string | undefined;
  /** Some subjects or permissions were left out. */
  readonly isSample?: boolean;
  /** The resources that no document names, and that stand for every row of their type. */
  readonly sampleRows?: readonly string[];
}

interface Scope {
  readonly namespace: string | undefined;
  readonly apiGroup: string | undefined;
}

const MOST_ROWS = 25;
const MOST_COLUMNS = 20;
const DOCUMENTS_READ = 100;
/** Kept low, since each role is loaded with all of its members. */
const ROLES_READ = 25;

export function nameOf({ resource, action }: Column): string {
  return `${resource}.${action}`;
}

export function columnFrom(name: string): Column {
  const dot = name.lastIndexOf('.');
  return { resource: name.slice(0, Math.max(dot, 0)), action: name.slice(dot + 1) };
}

/** The subjects and permissions that the first documents of each collection name. */
export async function defaultAxes(model: Model, signal: AbortSignal): Promise<Axes> {
  const pages = await Promise.all(
    model.collections.map(async (collection) => {
      const limit = collection.hasMembers ? ROLES_READ : DOCUMENTS_READ;
      return { ...collection, ...(await listDocuments({ model, collection }, { limit }, signal)) };
    }),
  );
  const documents = pages.flatMap((page) => page.documents);
  const roles = pages.flatMap((page) => (page.hasMembers ? page.documents : []));
  const schema = hasSchema(model) ? await readSchema(model, signal) : undefined;
  const subjects = firstDistinct(
    schema ? tupleSubjects(schema, documents) : subjectsIn(model, documents, roles),
    MOST_ROWS + 1,
  );
  const scope = kubernetesScope(documents);
  const columns = firstDistinct(
    schema ? tupleColumns(schema, documents, subjects) : columnsIn(model, documents, scope),
    MOST_COLUMNS + 1,
  );
  const compare = new Intl.Collator('en', { numeric: true }).compare;
  return {
    subjects: subjects.slice(0, MOST_ROWS).sort(compare),
    columns: columns.slice(0, MOST_COLUMNS).sort((a, b) => compare(a.resource, b.resource)),
    context: (scope.namespace ?? scope.apiGroup) ? JSON.stringify(scope) : undefined,
    sampleRows: sampleRowsIn(model, documents),
    isSample:
      subjects.length > MOST_ROWS ||
      columns.length > MOST_COLUMNS ||
      pages.some((page) => page.total > page.documents.length),
  };
}

function firstDistinct<T>(items: Iterable<T>, most: number): T[] {
  const found = new Map<string, T>();
  for (const item of items) if (found.set(JSON.stringify(item), item).size === most) break;
  return [...found.values()];
}

function* subjectsIn(model: Model, documents: StoredDocument[], roles: StoredDocument[]): Iterable<string> {
  const roleIds = new Set(roles.map(({ id }) => id));
  // A few of each role first, so that one large role does not take every row.
  for (const { members } of roles) yield* textsOf(listOf(members).slice(0, 2));
  for (const { subjects, subject, principals } of documents) {
    const named = listOf(subjects ?? subject ?? principals).map(subjectName);
    yield* literalsOf(model, named).filter((name) => !roleIds.has(name));
  }
  for (const { members } of roles) yield* textsOf(members);
}

/** A Kubernetes binding names its subjects with objects. A group is a role, and gets no row. */
function subjectName(subject: Json): Json {
  if (!isObject(subject)) return subject;
  if (subject.kind === 'User') return subject.name ?? null;
  const account = textsOf([subject.namespace ?? null, subject.name ?? null]);
  const isAccount = subject.kind === 'ServiceAccount' && account.length === 2;
  return isAccount ? `system:serviceaccount:${account.join(':')}` : null;
}

/** Kubernetes rules hold in a namespace and an API group. The matrix starts with the first of each. */
function kubernetesScope(documents: readonly JsonObject[]): Scope {
  const bindings = documents.filter(({ kind }) => kind === 'RoleBinding');
  const [namespace] = bindings.flatMap(({ metadata }) =>
    isObject(metadata) ? textsOf(metadata.namespace) : [],
  );
  const groups = documents.flatMap(rulesIn).flatMap(({ apiGroups }) => textsOf(apiGroups));
  const apiGroup = groups.find((group) => group !== '*');
  return { namespace, apiGroup: apiGroup === '' ? undefined : apiGroup };
}

/** The document itself, and the parts of it that name actions and resources. */
function rulesIn(document: JsonObject): JsonObject[] {
  const statements = isObject(document.document) ? document.document.Statement : undefined;
  return [document, ...listOf(document.permissions ?? document.rules ?? statements).filter(isObject)];
}

function* columnsIn(
  model: Model,
  documents: readonly JsonObject[],
  { apiGroup = '' }: Scope,
): Iterable<Column> {
  // An RBAC permission's name covers the type and its rows.
  for (const column of documents.flatMap(({ permissions }) => textsOf(permissions).map(columnFrom)))
    yield* [column, { ...column, resource: `${column.resource}:1` }];
  const rules = documents
    .flatMap(rulesIn)
    .filter(({ apiGroups }) => textsOf(apiGroups ?? '*').some((group) => group === '*' || group === apiGroup))
    .map((rule) => {
      const resources = resourcesOf(rule);
      const actions = literalsOf(model, rule.actions ?? rule.action ?? rule.verbs ?? rule.Action);
      const instances = resources.map((text) => instanceOf(model, text));
      return { actions, resources: literalsOf(model, [...resources, ...instances]) };
    });
  for (const { actions, resources } of rules)
    for (const action of actions) for (const resource of resources) yield { resource, action };
}

function resourcesOf(rule: JsonObject): string[] {
  return textsOf(rule.resources ?? rule.resource ?? rule.Resource);
}

function sampleRowsIn(model: Model, documents: readonly JsonObject[]): string[] {
  const resources = documents.flatMap(rulesIn).flatMap(resourcesOf);
  const named = new Set(literalsOf(model, resources));
  const instances = resources
    .filter((text) => withRowId(model, text, '1') !== text)
    .map((text) => instanceOf(model, text));
  return literalsOf(model, instances).filter((row) => !named.has(row));
}

/** With `{read,modify}` spelled out, and without the other patterns. */
function literalsOf(model: Model, value: Json | undefined): string[] {
  return textsOf(value)
    .flatMap((text) => {
      if (model.name === 'regex' || !isPattern(model, text)) return text;
      const [, before = '', choices, after = ''] = /^([^{]*)\{([^{}]*)\}(.*)$/s.exec(text) ?? [];
      return choices?.split(',').map((choice) => before + choice + after) ?? text;
    })
    .filter((text) => text !== '' && !isPattern(model, text));
}

/** Such as `blog_post:1` for `blog_post:*`. */
function instanceOf(model: Model, pattern: string): string {
  if (!isPattern(model, pattern)) return pattern;
  if (model.name === 'regex') return pattern.replace(/<[^<>]*>/g, '1');
  return pattern.replace(/^\*+$/, 'anything').replace(/\*+/g, '1');
}
