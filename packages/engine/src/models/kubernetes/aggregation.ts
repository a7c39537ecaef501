import { compareText } from '../../evaluator/order.js';
import { reachable } from '../../reachable.js';
import { GrantTable } from './grant-table.js';
import type { RoleEntry } from './roles.js';
import { selects, type Selector } from './selectors.js';
import { SetMap } from './set-map.js';

interface Aggregate {
  readonly table: GrantTable;
  /** Its own selectors, and those of the aggregated roles that it selects. */
  readonly selectors: readonly Selector[];
}

/**
 * Works out what aggregated roles allow. It does so when first asked and again after a write to a role
 * that they select, which keeps a load linear in whatever order the roles come.
 */
export class Aggregation {
  readonly #clusterRoles = new Set<RoleEntry>();
  readonly #byLabel = new SetMap<RoleEntry>();
  readonly #known = new Map<RoleEntry, Aggregate>();

  add(role: RoleEntry): void {
    if (role.document.kind !== 'ClusterRole') return;
    this.#clusterRoles.add(role);
    for (const [key, value] of role.labels) this.#byLabel.add(`${key}=${value}`, role);
    this.#forgetThoseSelecting(role);
  }

  remove(role: RoleEntry): void {
    if (!this.#clusterRoles.delete(role)) return;
    for (const [key, value] of role.labels) this.#byLabel.delete(`${key}=${value}`, role);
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
    return candidates.filter(({ labels }) => selects(selector, labels));
  }

  #forgetThoseSelecting({ labels }: RoleEntry): void {
    for (const [role, { selectors }] of this.#known) {
      if (selectors.some((selector) => selects(selector, labels))) this.#known.delete(role);
    }
  }
}
