import { compareText } from '../../evaluator/order.js';
import { reachable } from '../../reachable.js';
import { GrantTable } from './grant-table.js';
import type { Grant } from './grant.js';
import type { RoleEntry } from './roles.js';
import { selects, type Selector } from './selectors.js';
import { SetMap } from './set-map.js';

interface Aggregate {
  readonly table: GrantTable;
  /** Its own selectors, and those of the aggregated roles that it selects. */
  readonly selectors: readonly Selector[];
}

type RoleChanges = readonly { before?: RoleEntry; after?: RoleEntry }[];

/**
 * Works out what aggregated roles allow. It does so when first asked and again after a write to a role
 * that they select, which keeps a load linear in whatever order the roles come.
 */
export class Aggregation {
  readonly #clusterRoles = new Set<RoleEntry>();
  readonly #byLabel = new SetMap<RoleEntry>();
  readonly #known = new Map<RoleEntry, Aggregate>();
  readonly #aggregated = new Set<RoleEntry>();
  /** Set in a view made by `after`: the roles that it has besides its own. */
  #base: { readonly aggregation: Aggregation; readonly without: ReadonlySet<unknown> } | undefined;

  /** A view of the roles after some changes. It leaves these as they are. */
  after(changes: RoleChanges): Aggregation {
    if (changes.length === 0) return this;
    const view = new Aggregation();
    view.#base = { aggregation: this, without: new Set(changes.map(({ before }) => before)) };
    for (const { after } of changes) if (after) view.add(after);
    return view;
  }

  /** The ids of the aggregated roles that the changes may affect. */
  aggregates(changes: RoleChanges): string[] {
    const mayAffect = changes.some(({ before, after }) => (before ?? after)?.document.kind === 'ClusterRole');
    return mayAffect ? Array.from(this.#aggregated, ({ document }) => document.id) : [];
  }

  grantsOf(role: RoleEntry | undefined): readonly Grant[] {
    return role?.selectors.length ? this.tableOf(role).grants : (role?.grants ?? []);
  }

  add(role: RoleEntry): void {
    if (role.document.kind !== 'ClusterRole') return;
    this.#clusterRoles.add(role);
    if (role.selectors.length > 0) this.#aggregated.add(role);
    for (const [key, value] of role.labels) this.#byLabel.add(`${key}=${value}`, role);
    this.#forgetThoseSelecting(role);
  }

  remove(role: RoleEntry): void {
    if (!this.#clusterRoles.delete(role)) return;
    for (const [key, value] of role.labels) this.#byLabel.delete(`${key}=${value}`, role);
    this.#aggregated.delete(role);
    this.#known.delete(role);
    this.#forgetThoseSelecting(role);
  }

  tableOf(role: RoleEntry): GrantTable {
    return (this.#known.get(role) ?? this.#gather(role)).table;
  }

  #gather(role: RoleEntry): Aggregate {
    const reached = reachable([role], (one) => this.partsOf(one));
    const parts = [...reached].sort((a, b) => compareText(a.document.id, b.document.id));
    const aggregate = {
      table: new GrantTable(parts.flatMap((part) => (this.#keepsOwnRules(part) ? part.grants : []))),
      selectors: parts.flatMap(({ selectors }) => selectors),
    };
    this.#known.set(role, aggregate);
    return aggregate;
  }

  /** Kubernetes overwrites an aggregated role's rules with those it gathers, unless it gathers none. */
  #keepsOwnRules(role: RoleEntry): boolean {
    if (role.grants.length === 0) return true;
    const reached = new Set([role]);
    for (const one of reached) {
      if (one !== role && one.grants.length > 0) return false;
      for (const part of this.partsOf(one)) reached.add(part);
    }
    return true;
  }

  /** The roles that its selectors select. */
  partsOf({ selectors }: RoleEntry): RoleEntry[] {
    return selectors.flatMap((selector) => this.#select(selector));
  }

  #select(selector: Selector): RoleEntry[] {
    const needed = selector.find(({ operator }) => operator === 'In');
    const candidates = needed
      ? [...needed.values].flatMap((value) => [...this.#byLabel.get(`${needed.key}=${value}`)])
      : [...this.#clusterRoles];
    const own = candidates.filter(({ labels }) => selects(selector, labels));
    if (!this.#base) return own;
    const { aggregation, without } = this.#base;
    return own.concat(aggregation.#select(selector).filter((role) => !without.has(role)));
  }

  #forgetThoseSelecting({ labels }: RoleEntry): void {
    for (const [role, { selectors }] of this.#known) {
      if (selectors.some((selector) => selects(selector, labels))) this.#known.delete(role);
    }
  }
}
