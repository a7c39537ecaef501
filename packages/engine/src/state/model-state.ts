import type { ConditionBuilder } from '../conditions/condition.js';
import { invalid, quote } from '../errors.js';
import { suggest } from '../input/suggest.js';
import type { CollectionDefinition, Document, Entry, ModelBehaviour } from '../models/definition.js';
import type { ModelDefinition, RoleDocument, RoleView } from '../models/definition.js';
import { PatternCompiler } from '../patterns/pattern-compiler.js';
import { readQuery, type AccessRequest, type Query } from '../rules/query.js';
import { RoleGraph, type Principal } from '../rules/role-graph.js';
import { RuleIndex } from '../rules/rule-index.js';
import type { Edit } from './edit.js';

export interface CollectionState {
  readonly definition: CollectionDefinition;
  /** In order of first creation. A role's members are not in its entry, but in the role graph. */
  readonly entries: Map<string, Entry>;
}

/** Says why no request may be allowed at the moment, if that is so. */
export type Embargo = () => string | undefined;

export interface StateOptions {
  readonly customConditions: ReadonlyMap<string, ConditionBuilder>;
  readonly embargo?: Embargo | undefined;
}

/** The documents of one model, and what is derived from them. */
export class ModelState {
  readonly graph = new RoleGraph();
  readonly index = new RuleIndex(this.graph);
  readonly roles = viewOf(this.graph);
  readonly behaviour: ModelBehaviour | undefined;
  readonly embargo: Embargo | undefined;
  readonly #customConditions: StateOptions['customConditions'];
  readonly #collections = new Map<string, CollectionState>();
  #patterns = new PatternCompiler();

  constructor(
    readonly definition: ModelDefinition,
    options: StateOptions,
  ) {
    this.embargo = options.embargo;
    this.#customConditions = options.customConditions;
    for (const [name, collection] of Object.entries(definition.collections)) {
      this.#collections.set(name, { definition: collection, entries: new Map() });
    }
    this.behaviour = definition.start?.(this);
  }

  /** The query that a request stands for in this model. */
  query(request: AccessRequest): Query {
    const query = readQuery(request, this.graph);
    query.refusal = this.embargo?.();
    this.behaviour?.adapt?.(query);
    return query;
  }

  collection(name: string): CollectionState {
    const collection = this.#collections.get(name);
    if (collection) return collection;
    throw invalid('', `${quote(name)} is not a collection; ${suggest(name, [...this.#collections.keys()])}`);
  }

  /** The whole document. It shares its parts with the state, so users get a copy. */
  document(collection: string, id: string): Document | undefined {
    const { definition, entries } = this.collection(collection);
    const document = entries.get(id)?.document;
    const members = definition.hasMembers ? this.graph.find(id)?.members : undefined;
    return document && members?.size ? ({ ...document, members: [...members] } as RoleDocument) : document;
  }

  compile(collection: string, input: unknown, { stored = false } = {}): Entry {
    const compiler = { patterns: this.#patterns, customConditions: this.#customConditions, stored };
    return this.collection(collection).definition.compile(input, compiler);
  }

  apply(edit: Edit): void {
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
        this.#put(edit.collection, edit.entry);
    }
  }

  #put(collection: string, entry: Entry): void {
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

  #follow(collection: string, before: Entry | undefined, after: Entry | undefined): void {
    for (const rule of after?.rules ?? []) this.index.add(rule);
    for (const rule of before?.rules ?? []) this.index.remove(rule);
    this.behaviour?.changed?.(collection, before, after);
  }

  #moveMembersToGraph(entry: Entry): Entry {
    const role = entry.document as RoleDocument;
    this.graph.putRole(role.id, role.members ?? [], role.inherits ?? []);
    return { ...entry, document: withoutMembers(role) };
  }
}

/** Keeps the difference between `null` and a list, which replies show. */
export function withoutMembers(role: RoleDocument): RoleDocument {
  return { ...role, members: role.members && [] };
}

function viewOf(graph: RoleGraph): RoleView {
  const names = (roles: Iterable<Principal> = []): string[] => Array.from(roles, (role) => role.name);
  return {
    members: (role) => graph.find(role)?.members ?? [],
    inherits: (role) => names(graph.find(role)?.inherits),
    heirs: (role) => names(graph.find(role)?.heirs),
  };
}
