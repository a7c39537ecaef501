import { reachable } from '../reachable.js';
import type { Bucket } from './bucket.js';

const NONE: readonly Principal[] = [];
/** A shorter list grows by copying. `push` would reserve memory for 16 more items in each. */
const SHORT_LIST = 16;

/** A document whose rules are not in the index yet. They apply to these literal subjects alone. */
export interface Deferred {
  readonly subjects: readonly string[];
  /** Puts the rules in the index, unless that has been done. */
  settle(): unknown;
}

/**
 * A name that a subject or a role goes by. It carries the rules that name it literally, so that one
 * look-up of the subject leads to its roles and to all of their rules.
 */
export class Principal {
  /** The roles that list it as a member. */
  roles = NONE;
  inherits = NONE;
  /** The roles that inherit it. */
  heirs: Set<Principal> | undefined;
  /** Set for a stored role, in the order of joining. */
  members: Set<string> | undefined;
  /** Read `rules`, unless you are the index. */
  indexedRules: Bucket | undefined;
  /** The documents that name it and are not compiled yet. */
  deferred: readonly Deferred[] | undefined;
  /** The list `[this]`. Members that have no other role share it as their `roles`, so it stays in the CPU's cache. */
  asOnlyRole: readonly Principal[] | undefined;

  constructor(readonly name: string) {}

  get rules(): Bucket | undefined {
    if (this.deferred) for (const document of this.deferred) document.settle();
    return this.indexedRules;
  }
}

export function withInherited(roles: Iterable<Principal>): Principal[] {
  return [...reachable(roles, (role) => role.inherits)];
}

/** Who is a member of which role, and which role inherits which. */
export class RoleGraph {
  readonly #principals = new Map<string, Principal>();

  find(name: string): Principal | undefined {
    return this.#principals.get(name);
  }

  principals(): Iterable<Principal> {
    return this.#principals.values();
  }

  /** The stored and the claimed roles, before inheritance. */
  rolesGiven(subject: Principal | undefined, claimed: readonly string[]): readonly Principal[] {
    const stored = subject?.roles ?? NONE;
    if (claimed.length === 0) return stored;
    return stored.concat(claimed.map((name) => this.find(name) ?? new Principal(name)));
  }

  rolesHeld(subject: Principal | undefined, claimed: readonly string[]): readonly Principal[] {
    const given = this.rolesGiven(subject, claimed);
    return given.some((role) => role.inherits !== NONE) ? withInherited(given) : given;
  }

  /** Changes a principal. It is created if needed, and removed once no rule or role refers to it. */
  update(name: string, change: (principal: Principal) => void): Principal {
    let principal = this.find(name);
    if (!principal) this.#principals.set(name, (principal = new Principal(name)));
    change(principal);
    const inUse =
      principal.indexedRules ??
      principal.deferred ??
      principal.members ??
      principal.heirs ??
      principal.roles[0];
    if (!inUse) this.#principals.delete(name);
    return principal;
  }

  putRole(id: string, members: readonly string[], inherits: readonly string[]): void {
    this.deleteRole(id);
    const role = this.update(id, (principal) => (principal.members = new Set()));
    for (const member of members) this.addMember(id, member);
    const inherit = (name: string): Principal =>
      this.update(name, (base) => (base.heirs ??= new Set()).add(role));
    if (inherits.length > 0) role.inherits = inherits.map(inherit);
  }

  deleteRole(id: string): void {
    const role = this.find(id);
    if (!role?.members) return;
    for (const member of role.members) this.removeMember(id, member);
    for (const { name } of role.inherits) {
      this.update(name, (base) => {
        base.heirs?.delete(role);
        if (base.heirs?.size === 0) base.heirs = undefined;
      });
    }
    role.inherits = NONE;
    this.update(id, () => (role.members = undefined));
  }

  addMember(id: string, member: string): void {
    const role = this.find(id);
    if (!role?.members || role.members.has(member)) return;
    const { name } = this.update(member, (principal) => {
      if (principal.roles.length === 0) principal.roles = role.asOnlyRole ??= [role];
      else if (principal.roles.length < SHORT_LIST) principal.roles = principal.roles.concat(role);
      else (principal.roles as Principal[]).push(role);
    });
    role.members.add(name);
  }

  removeMember(id: string, member: string): void {
    const role = this.find(id);
    if (!role?.members?.delete(member)) return;
    this.update(member, (principal) => {
      if (principal.roles.length === 1) principal.roles = NONE;
      else (principal.roles as Principal[]).splice(principal.roles.indexOf(role), 1);
    });
  }
}
