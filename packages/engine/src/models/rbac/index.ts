import { contextValue } from '../../conditions/context.js';
import { KetoneError } from '../../errors.js';
import { PERMISSION_RESOURCE, type NamedRequest } from '../../evaluator/questions.js';
import { isList } from '../../input/json.js';
import { reachable } from '../../reachable.js';
import type { EntryChange, Preview } from '../../rules/impact/preview.js';
import type { Query } from '../../rules/query.js';
import { withInherited, type Principal, type RoleGraph } from '../../rules/role-graph.js';
import type {
  RuleEntry,
  ModelBehaviour,
  ModelParts,
  RuleModel,
  PendingWrite,
  RoleView,
} from '../../rules/rule-model.js';
import type { RuleIndex } from '../../rules/rule-index.js';
import { constraints, rolesNamedBy, type RbacConstraint } from './constraints.js';
import { grantsAsMuch, keepToPermission } from './named-permission.js';
import { previewOf } from './preview.js';
import { roles } from './roles.js';
import { storedViolation, subjectViolation } from './violations.js';

class RbacBehaviour implements ModelBehaviour {
  readonly #graph: RoleGraph;
  readonly #roles: RoleView;
  readonly #index: RuleIndex;
  readonly #byRole = new Map<string, Set<RbacConstraint>>();
  /** Set in a preview, which holds only the constraints that are written: gives the others. */
  #kept: ((names: Iterable<string>) => RbacConstraint[]) | undefined;

  constructor(parts: ModelParts) {
    this.#graph = parts.graph;
    this.#roles = parts.roles;
    this.#index = parts.index;
  }

  changed(collection: string, before: RuleEntry | undefined, after: RuleEntry | undefined): void {
    if (collection !== 'constraints') return;
    const [old, current] = [before?.document, after?.document] as (RbacConstraint | undefined)[];
    if (old) this.#forget(old);
    if (current) this.#remember(current);
  }

  /** All stored constraints hold before the write. So it checks only new ones, and those on roles that the write affects. */
  verify(write: PendingWrite): void {
    const written = write.documents('constraints') as ReadonlyMap<string, RbacConstraint | undefined>;
    const kept = this.#constraintsOn(this.#affectedRoles(write)).filter(({ id }) => !written.has(id));
    for (const constraint of [...written.values(), ...kept]) {
      const violation = constraint && storedViolation(constraint, write.after);
      if (violation !== undefined) throw new KetoneError('constraint_violated', violation);
    }
  }

  preview(all: readonly EntryChange[], roles: RoleView): Preview {
    const changes = all.filter(({ collection }) => collection === 'constraints');
    if (changes.length === 0 && this.#byRole.size === 0) return { grantsAsMuch };
    const next = new RbacBehaviour({ graph: this.#graph, index: this.#index, roles });
    const replaced = new Set(changes.map(({ before }) => before?.document));
    next.#kept = (names) => this.#constraintsOn(names).filter((one) => !replaced.has(one));
    for (const { collection, after } of changes) next.changed(collection, undefined, after);
    const onEitherSide = (names: Iterable<string>): RbacConstraint[] => [
      ...new Set([...this.#constraintsOn(names), ...next.#constraintsOn(names)]),
    ];
    return {
      ...previewOf(changes, onEitherSide, [this.#roles, roles]),
      grantsAsMuch,
      adapt: (query, request) => next.adapt(query, request),
    };
  }

  adapt(query: Query, request: NamedRequest): void {
    if (query.claimed.length > 0) query.refusal ??= this.#violation(query, 'held');
    const active = contextValue(query.context, 'activeRoles');
    if (isList(active) && active.every((role) => typeof role === 'string')) {
      const chosen = new Set(active);
      query.roles = withInherited(query.roles.filter((role) => chosen.has(role.name)));
    } else if (active !== undefined) {
      query.refusal ??= 'context.activeRoles must be a list of role ids';
    }
    query.refusal ??= this.#violation(query, 'active');
    const asked = request[PERMISSION_RESOURCE];
    if (asked !== undefined) keepToPermission(query, asked, this.#index);
  }

  readsRole(role: string, { context }: Query): boolean {
    const active = contextValue(context, 'activeRoles');
    return this.#byRole.has(role) || (isList(active) && active.includes(role));
  }

  exclusionsOf(held: readonly Principal[]): string[] {
    const names = held.map(({ name }) => name);
    const excludesGrants = (constraint: RbacConstraint): boolean => {
      const others = 'roles' in constraint ? constraint.roles.filter((name) => !names.includes(name)) : [];
      const excluded = reachable(
        others.flatMap((name) => this.#graph.find(name) ?? []),
        ({ heirs }) => heirs ?? [],
      );
      return withInherited(excluded).some(({ rules }) => rules !== undefined);
    };
    return this.#constraintsOn(names)
      .filter(excludesGrants)
      .map(({ id }) => id);
  }

  needsOtherRoles(held: readonly Principal[]): boolean {
    const names = held.map(({ name }) => name);
    return this.#constraintsOn(names).some(
      (one) => one.type === 'prerequisite' && !names.includes(one.requires),
    );
  }

  #violation(query: Query, stage: 'held' | 'active'): string | undefined {
    if (this.#byRole.size === 0 && !this.#kept) return undefined;
    const names = new Set(query.roles.map((role) => role.name));
    for (const constraint of this.#constraintsOn(names)) {
      if ((constraint.type === 'exclusive-active') !== (stage === 'active')) continue;
      const violation = subjectViolation(constraint, query.subject, names, this.#roles);
      if (violation !== undefined) return violation;
    }
    return undefined;
  }

  #affectedRoles({ before, after, documents }: PendingWrite): Iterable<string> {
    if (this.#byRole.size === 0) return [];
    return reachable(documents('roles').keys(), (id) => [...before.inherits(id), ...after.inherits(id)]);
  }

  #constraintsOn(names: Iterable<string>): RbacConstraint[] {
    const found = new Set(this.#kept?.(names));
    for (const name of names) for (const constraint of this.#byRole.get(name) ?? []) found.add(constraint);
    return [...found];
  }

  #remember(constraint: RbacConstraint): void {
    for (const role of rolesNamedBy(constraint)) {
      this.#byRole.set(role, (this.#byRole.get(role) ?? new Set()).add(constraint));
    }
  }

  #forget(constraint: RbacConstraint): void {
    for (const role of rolesNamedBy(constraint)) {
      const onRole = this.#byRole.get(role);
      onRole?.delete(constraint);
      if (onRole?.size === 0) this.#byRole.delete(role);
    }
  }
}

export const rbac: RuleModel = {
  description: 'Roles with permissions, a hierarchy and separation of duty.',
  path: 'rbac',
  collections: { roles, constraints },
  contextKeys: ['activeRoles'],
  lint: { ruleName: (i) => `permissions[${i}]` },
  start: (parts) => new RbacBehaviour(parts),
};
