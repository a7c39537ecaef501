import { KetoneError, invalid, messageOf, quote } from '../errors.js';
import type { Clock, CollectionState, Document, Entry, ModelEdit } from '../evaluator/definition.js';
import type { ModelOptions, ModelState, RemovalPlan } from '../evaluator/definition.js';
import type { Comparison } from '../evaluator/impact.js';
import { equalJson } from '../input/json.js';
import { suggest } from '../input/suggest.js';
import type { Linter } from '../lint/finding.js';
import { SCHEMAS, TUPLES, viewTuples } from './collections.js';
import type { Relationships } from './evaluation/request.js';
import { tupleOf, type Edge } from './graph/edge.js';
import { Graph } from './graph/graph.js';
import { compare } from './impact/compare.js';
import { lintTuples } from './lint.js';
import { explain, isAllowed } from './questions/check.js';
import { filter } from './questions/filter.js';
import { permissions } from './questions/permissions.js';
import { resources } from './questions/resources.js';
import { subjects } from './questions/subjects.js';
import type { RelationsQuestions, RelationsRequest } from './questions/types.js';
import { planRemoval } from './removal/plan.js';
import { describeSchema } from './schema/describe.js';
import type { SchemaEntry } from './schema/file.js';
import { linkSchema } from './schema/link.js';
import { readSchemaFile } from './schema/parse.js';
import { Schema } from './schema/schema.js';
import { validateSchema } from './schema/validate.js';
import { readImportedTuple, readTuple, type TupleEntry } from './tuple.js';
import { checkColumnsKept, checkExclusionsKept, checkWrittenTuples, isOutdated } from './verify.js';

/** The schema files and the tuples. Neither depends on the other until a question is asked, so they load in any order. */
export class RelationsState implements ModelState, RelationsQuestions, Relationships {
  readonly graph = new Graph();
  readonly clock: Clock;
  readonly strict: boolean;
  readonly #options: ModelOptions;
  readonly #files = new Map<string, SchemaEntry>();
  readonly #collections: Record<'schemas' | 'tuples', CollectionState> = {
    schemas: { definition: SCHEMAS, entries: this.#files },
    tuples: { definition: TUPLES, ...viewTuples(this.graph) },
  };
  /** Linked when first needed, because the files of one write arrive one by one and may only fit together at the end. */
  #linked: { schema: Schema; fault?: string } | undefined;

  constructor(options: ModelOptions) {
    this.#options = options;
    this.clock = options.clock ?? (() => Date.now());
    this.strict = options.strict ?? false;
  }

  get schema(): Schema {
    return (this.#linked ?? this.#link()).schema;
  }

  refusal(): string | undefined {
    return this.#options.unavailableReason?.() ?? (this.#linked ?? this.#link()).fault;
  }

  isAllowed(request: RelationsRequest): boolean {
    return isAllowed(this, request);
  }

  readonly explain: RelationsQuestions['explain'] = (request) => explain(this, request);
  readonly permissions: RelationsQuestions['permissions'] = (request) => permissions(this, request);
  readonly subjects: RelationsQuestions['subjects'] = (request) => subjects(this, request);
  readonly resources: RelationsQuestions['resources'] = (request) => resources(this, request);
  readonly filter: RelationsQuestions['filter'] = (request) => filter(this, request);
  readonly describeSchema: RelationsQuestions['describeSchema'] = () => describeSchema(this.schema);
  readonly lint: Linter['lint'] = () => lintTuples(this);

  collection(name: string): CollectionState {
    if (name === 'schemas' || name === 'tuples') return this.#collections[name];
    throw invalid('', `${quote(name)} is not a collection; ${suggest(name, Object.keys(this.#collections))}`);
  }

  document(collection: string, id: string): Document | undefined {
    return this.collection(collection).entries.get(id)?.document;
  }

  members(): undefined {
    return undefined;
  }

  compile(collection: string, input: unknown, { stored = false, imported = false } = {}): Entry {
    if (this.collection(collection).definition === SCHEMAS) return readSchemaFile(input, stored);
    return imported ? readImportedTuple(input) : readTuple(input);
  }

  isOutdated(collection: string, entry: Entry): boolean {
    if (collection !== 'tuples') return false;
    const { document, subject, resource, terms } = entry as TupleEntry;
    return isOutdated(this.schema, {
      shape: this.graph.shapes.intern(resource.type, document.relation, subject),
      terms,
    });
  }

  verify(edits: readonly ModelEdit[]): void {
    const fileEdits = edits.filter(({ collection }) => collection === 'schemas');
    if (fileEdits.length === 0) {
      checkWrittenTuples(this.schema, this.graph, edits, this.clock);
      return;
    }
    const files = new Map(this.#files);
    for (const edit of fileEdits) editFiles(files, edit);
    const schema = validateSchema([...files.values()]);
    checkWrittenTuples(schema, this.graph, edits, this.clock);
    if (!this.#options.durable) return;
    checkExclusionsKept(this.schema, schema, this.#edgesLeftBy(edits));
    const written = fileEdits.flatMap((edit) => ('entry' in edit ? (edit.entry as SchemaEntry) : []));
    checkColumnsKept(this.schema, schema, written);
  }

  planRemoval(subject: string, now: number): RemovalPlan {
    return planRemoval(this.schema, this.graph, subject, now);
  }

  compare(edits: readonly ModelEdit[]): Comparison {
    const unavailable = this.#options.unavailableReason?.();
    if (unavailable !== undefined) return (findings) => findings.doubt(unavailable);
    const fileEdits = edits.filter(({ collection }) => collection === 'schemas');
    if (fileEdits.length === 0) return compare(this, this.schema, edits);
    const files = new Map(this.#files);
    for (const edit of fileEdits) editFiles(files, edit);
    return compare(this, linkSchema([...files.values()], this.graph.shapes), edits);
  }

  apply(edit: ModelEdit): void {
    if (edit.collection === 'schemas') {
      editFiles(this.#files, edit);
      this.#linked = undefined;
      return;
    }
    if (edit.kind === 'delete' || edit.kind === 'move') this.graph.delete(edit.id);
    if ('entry' in edit) this.graph.put(edit.entry as TupleEntry);
  }

  /** The stored tuples that have not expired, and that the edits neither delete nor change. */
  *#edgesLeftBy(edits: readonly ModelEdit[]): Iterable<Edge> {
    const touched = new Set<Edge>();
    for (const edit of edits) {
      const edge = edit.collection === 'tuples' ? this.graph.byId(edit.id) : undefined;
      if (edge && !('entry' in edit && equalJson(tupleOf(edge), edit.entry.document))) touched.add(edge);
    }
    const now = this.clock();
    for (const edge of this.graph.edges()) {
      const hasExpired = now >= (edge.terms?.expiry ?? Infinity);
      if (!hasExpired && !touched.has(edge)) yield edge;
    }
  }

  /** Stored files that do not fit together were changed by hand. Nothing is allowed until a write repairs them. */
  #link(): { schema: Schema; fault?: string } {
    try {
      this.#linked = { schema: linkSchema([...this.#files.values()], this.graph.shapes) };
    } catch (error) {
      if (!(error instanceof KetoneError)) throw error;
      this.#linked = { schema: new Schema(), fault: `The stored schema cannot be used: ${messageOf(error)}` };
    }
    return this.#linked;
  }
}

function editFiles(files: Map<string, SchemaEntry>, edit: ModelEdit): void {
  if (edit.kind === 'delete' || edit.kind === 'move') files.delete(edit.id);
  if ('entry' in edit) files.set(edit.id, edit.entry as SchemaEntry);
}
