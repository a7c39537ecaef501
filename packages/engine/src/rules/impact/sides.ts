import { spend } from '../../budget.js';
import type { ModelEdit, RoleDocument } from '../../evaluator/definition.js';
import type { AccessRequest } from '../../evaluator/questions.js';
import { reachable } from '../../reachable.js';
import { readQuery, type Query } from '../query.js';
import { Principal, RoleGraph } from '../role-graph.js';
import { RuleIndex } from '../rule-index.js';
import type { RoleView, RuleEntry } from '../rule-model.js';
import type { RuleSet } from '../rule-set.js';
import type { Rule } from '../rule.js';
import type { Preview } from './preview.js';

export interface StoredRules extends RuleSet {
  collection(name: string): { readonly entries: ReadonlyMap<string, RuleEntry> };
}

/** One side of a comparison: the rules and roles as they are. */
export class Side {
  constructor(
    protected readonly state: StoredRules,
    readonly roles: RoleView = state.roles,
  ) {}

  query(request: AccessRequest): Query {
    return this.state.query(request);
  }

  isRole(name: string): boolean {
    return this.state.graph.find(name)?.members !== undefined;
  }

  /** The roles that list the subject as a member. */
  rolesOf(subject: string): string[] {
    return (this.state.graph.find(subject)?.roles ?? []).map(({ name }) => name);
  }

  /** Each of these searches may give too many rules, as the index does. */
  candidates(query: Query): Iterable<Rule> {
    return this.search((index, within) => index.candidates(within(query)));
  }

  forSubject(query: Query, prefix = ''): Iterable<Rule> {
    return this.search((index, within) => index.forSubject(within(query), prefix));
  }

  forResource(resource: string): Iterable<Rule> {
    return this.search((index) => index.forResource(resource));
  }

  /** The rules that come straight from documents, which are all of them in a model that has denies. */
  *all(): Iterable<Rule> {
    for (const name of Object.keys(this.state.model.collections)) {
      for (const { rules } of this.state.collection(name).entries.values()) yield* rules;
    }
  }

  /** The subjects that are members of some role. */
  *members(): Iterable<string> {
    for (const { name, roles } of this.state.graph.principals()) if (roles.length > 0) yield name;
  }

  protected search(find: Search): Iterable<Rule> {
    return find(this.state.index, (query) => query);
  }
}

/** `within` gives a query in the terms of that index's own graph. */
type Search = (index: RuleIndex, within: (query: Query) => Query) => Iterable<Rule>;

/** By subject and then by role: whether they join it or leave it. */
export type Moves = ReadonlyMap<string, ReadonlyMap<string, boolean>>;

export interface Differences {
  readonly removed: ReadonlySet<Rule>;
  readonly added: readonly Rule[];
  readonly roles: RoleView;
  readonly roleEdits: readonly ModelEdit[];
  readonly moves: Moves;
  readonly adapt: Preview['adapt'];
}

/** The other side: the rules and roles after some edits. It holds only what differs, and never changes the state. */
export class EditedSide extends Side {
  readonly #addedGraph = new RoleGraph();
  readonly #added = new RuleIndex(this.#addedGraph);
  readonly #written = new Map<string, RoleDocument | undefined>();

  constructor(
    state: StoredRules,
    private readonly differences: Differences,
  ) {
    super(state, differences.roles);
    for (const rule of differences.added) this.#added.add(rule);
    for (const edit of differences.roleEdits) {
      if ('member' in edit) continue;
      this.#written.set(edit.id, 'entry' in edit ? (edit.entry.document as RoleDocument) : undefined);
    }
  }

  override query(request: AccessRequest): Query {
    const given = [...this.rolesOf(request.subject), ...(request.roles ?? [])];
    const names = reachable(given, (role) => this.roles.inherits(role));
    const held = new Map(Array.from(names, (name) => [name, this.#principal(name)]));
    for (const role of held.values()) {
      role.inherits = [...this.roles.inherits(role.name)].flatMap((name) => held.get(name) ?? []);
    }
    const principal = held.get(request.subject) ?? this.#principal(request.subject);
    const query = { ...readQuery(request, this.state.graph, [...held.values()]), principal };
    if (this.differences.adapt) this.differences.adapt(query, request);
    else this.state.behaviour?.adapt?.(query, request);
    return query;
  }

  override isRole(name: string): boolean {
    return this.#written.has(name) ? this.#written.get(name) !== undefined : super.isRole(name);
  }

  override rolesOf(subject: string): string[] {
    const moves = this.differences.moves.get(subject);
    if (!moves) return super.rolesOf(subject);
    spend(10 * moves.size);
    const kept = super.rolesOf(subject).filter((role) => !moves.has(role));
    return kept.concat([...moves.keys()].filter((role) => moves.get(role)));
  }

  override *all(): Iterable<Rule> {
    yield* this.differences.added;
    for (const rule of super.all()) if (!this.differences.removed.has(rule)) yield rule;
  }

  override *members(): Iterable<string> {
    yield* this.differences.moves.keys();
    yield* super.members();
  }

  protected override *search(find: Search): Iterable<Rule> {
    for (const rule of super.search(find)) if (!this.differences.removed.has(rule)) yield rule;
    if (this.#added.isEmpty) return;
    const graph = this.#addedGraph;
    yield* find(this.#added, (query) => ({
      ...query,
      principal: query.principal && graph.find(query.subject),
      roles: query.roles.map(({ name }) => graph.find(name) ?? new Principal(name)),
    }));
  }

  /** Enough of a principal for a check: its stored rules, and whether it is a role. */
  #principal(name: string): Principal {
    spend(100);
    const principal = new Principal(name);
    principal.indexedRules = this.state.graph.find(name)?.rules;
    if (this.isRole(name)) principal.members = NOT_LISTED;
    return principal;
  }
}

const NOT_LISTED = new Set<string>();
