import { invalid, quote } from '../errors.js';
import {
  withoutMembers,
  type Document,
  type ModelDefinition,
  type ModelEdit,
  type RemovalPlan,
} from '../evaluator/definition.js';
import type { Clock, ModelOptions, ModelState, RoleDocument } from '../evaluator/definition.js';
import type { Comparison } from '../evaluator/impact.js';
import type { AccessRequest, Questions } from '../evaluator/questions.js';
import { refuseUnknownFields } from '../input/fields.js';
import { suggest } from '../input/suggest.js';
import type { LintFinding } from '../lint/finding.js';
import { PatternCompiler } from '../patterns/pattern-compiler.js';
import { decide } from './decide.js';
import { DeferredEntry, type Home } from './deferred-entry.js';
import { lintRules } from './lint/index.js';
import { compare } from './impact/compare.js';
import { readQuery, type Query } from './query.js';
import { explain } from './questions/explain.js';
import { filter } from './questions/filter.js';
import { permissions } from './questions/permissions.js';
import { subjects } from './questions/subjects.js';
import { planRemoval } from './removal/plan.js';
import { RoleGraph, type Principal } from './role-graph.js';
import { RuleIndex } from './rule-index.js';
import type { ModelBehaviour, RoleView, RuleCollection, RuleEntry, RuleModel } from './rule-model.js';
import type { RuleSet } from './rule-set.js';
import { verifyEdits } from './verify.js';

const CHECK_FIELDS = ['subject', 'action', 'resource', 'context', 'roles'];

interface Collection {
  readonly definition: RuleCollection;
  readonly entries: Map<string, RuleEntry>;
  readonly home: Home;
}

/** Makes the rule evaluator answer for a model. */
export function withRuleEvaluator(model: RuleModel): ModelDefinition {
  return { ...model, createState: (options) => new RuleState(model, options) };
}

/** The documents of a rule model, and the role graph and rule index that are derived from them. */
class RuleState implements ModelState, RuleSet {
  readonly graph = new RoleGraph();
  readonly index = new RuleIndex(this.graph);
  readonly roles = viewOf(this.graph);
  readonly behaviour: ModelBehaviour | undefined;
  readonly unavailableReason: ModelOptions['unavailableReason'];
  readonly #customConditions: ModelOptions['customConditions'];
  readonly #strict: boolean;
  readonly #clock: Clock;
  readonly #collections = new Map<string, Collection>();
  #patterns = new PatternCompiler();

  constructor(
    readonly model: RuleModel,
    options: ModelOptions,
  ) {
    this.unavailableReason = options.unavailableReason;
    this.#customConditions = options.customConditions;
    this.#strict = options.strict ?? false;
    this.#clock = options.clock ?? (() => Date.now());
    for (const [name, collection] of Object.entries(model.collections)) {
      const home: Home = {
        index: this.index,
        compile: (input) => this.compile(name, input, { stored: true }),
      };
      this.#collections.set(name, { definition: collection, entries: new Map(), home });
    }
    this.behaviour = model.start?.(this);
  }

  isAllowed(request: AccessRequest): boolean {
    return decide(this.index, this.query(this.#checked(request, CHECK_FIELDS)));
  }

  readonly explain: Questions['explain'] = (request) => explain(this, this.#checked(request, CHECK_FIELDS));
  readonly permissions: Questions['permissions'] = (request) =>
    permissions(this, this.#checked(request, ['subject', 'roles']));
  readonly subjects: Questions['subjects'] = (request) =>
    subjects(this, this.#checked(request, ['action', 'resource', 'context']));
  readonly filter: Questions['filter'] = (request) => filter(this, request);

  query(request: AccessRequest, held?: readonly Principal[]): Query {
    const query = readQuery(request, this.graph, held);
    query.refusal = this.unavailableReason?.();
    this.behaviour?.adapt?.(query, request);
    return query;
  }

  collection(name: string): Collection {
    const collection = this.#collections.get(name);
    if (collection) return collection;
    throw invalid('', `${quote(name)} is not a collection; ${suggest(name, [...this.#collections.keys()])}`);
  }

  document(collection: string, id: string): Document | undefined {
    const { definition, entries } = this.collection(collection);
    const document = entries.get(id)?.document;
    const members = definition.hasMembers ? this.members(id) : undefined;
    return document && members?.size ? ({ ...document, members: [...members] } as RoleDocument) : document;
  }

  members(role: string): ReadonlySet<string> | undefined {
    return this.graph.find(role)?.members;
  }

  compile(collection: string, input: unknown, { stored = false } = {}): RuleEntry {
    const compiler = {
      patterns: this.#patterns,
      customConditions: this.#customConditions,
      strict: this.#strict,
      stored,
    };
    return this.collection(collection).definition.compile(input, compiler);
  }

  verify(edits: readonly ModelEdit[]): void {
    verifyEdits(this, edits);
  }

  planRemoval(subject: string): RemovalPlan {
    return planRemoval(this, subject, this.#patterns);
  }

  lint(): LintFinding[] {
    return lintRules(this, this.#clock());
  }

  compare(edits: readonly ModelEdit[]): Comparison {
    return compare(this, edits);
  }

  defer(collection: string, id: string, json: string): boolean {
    const { definition, entries, home } = this.collection(collection);
    const subjects = definition.storedSubjects?.(id, json);
    if (!subjects) return false;
    const entry = new DeferredEntry(json, subjects, home);
    entries.set(id, entry);
    this.index.defer(entry);
    return true;
  }

  settleAll(): Iterable<void> {
    return this.index.settleAll();
  }

  apply(edit: ModelEdit): void {
    switch (edit.kind) {
      case 'add-member':
        this.graph.addMember(edit.id, edit.member);
        break;
      case 'remove-member':
        this.graph.removeMember(edit.id, edit.member);
        break;
      case 'delete':
        this.#delete(edit.collection, edit.id);
        break;
      default:
        if (edit.kind === 'move') this.#delete(edit.collection, edit.id);
        this.#put(edit.collection, edit.entry as RuleEntry);
    }
  }

  /** A misspelt `context` or `roles` would lift the denies that depend on it. */
  #checked<Request>(request: Request, fields: readonly string[]): Request {
    if (this.#strict) refuseUnknownFields(request, 'request', fields);
    return request;
  }

  #put(collection: string, entry: RuleEntry): void {
    const { definition, entries } = this.collection(collection);
    const before = entries.get(entry.document.id);
    const after = definition.hasMembers ? this.#moveMembersToGraph(entry) : entry;
    entries.set(entry.document.id, after);
    this.#follow(collection, before, after);
  }

  #delete(collection: string, id: string): void {
    const { definition, entries } = this.collection(collection);
    const before = entries.get(id);
    if (!before) return;
    entries.delete(id);
    if (definition.hasMembers) this.graph.deleteRole(id);
    this.#follow(collection, before, undefined);
    if (entries.size === 0) this.#patterns = new PatternCompiler();
  }

  #follow(collection: string, before: RuleEntry | undefined, after: RuleEntry | undefined): void {
    for (const rule of after?.rules ?? []) this.index.add(rule);
    for (const rule of before?.rules ?? []) this.index.remove(rule);
    this.behaviour?.changed?.(collection, before, after);
  }

  #moveMembersToGraph(entry: RuleEntry): RuleEntry {
    const role = entry.document as RoleDocument;
    this.graph.putRole(role.id, role.members ?? [], role.inherits ?? []);
    return { ...entry, document: withoutMembers(role) };
  }
}

function viewOf(graph: RoleGraph): RoleView {
  const names = (roles: Iterable<Principal> = []): string[] => Array.from(roles, (role) => role.name);
  return {
    members: (role) => graph.find(role)?.members ?? [],
    inherits: (role) => names(graph.find(role)?.inherits),
    heirs: (role) => names(graph.find(role)?.heirs),
  };
}
