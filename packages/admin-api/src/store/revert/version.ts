import { equalJson } from '@ketone/engine/internal/input';
import type { Document, RoleDocument } from '@ketone/engine/internal/models';
import type { Address } from '@ketone/engine/internal/state';
import { isRole } from '../is-role.js';

/** A document at one time. A role's members are apart, because each of them joins and leaves by itself. */
export interface Version {
  /** `undefined` while the document does not exist. */
  readonly fields: Document | undefined;
  readonly members: ReadonlySet<string>;
}

const NOBODY: ReadonlySet<string> = new Set();

export function versionOf(address: Address, document: Document | undefined): Version {
  if (!document || !isRole(address)) return { fields: document, members: NOBODY };
  return { fields: document, members: new Set((document as RoleDocument).members) };
}

export function documentOf(address: Address, { fields, members }: Version): Document | undefined {
  if (!fields || !isRole(address)) return fields;
  const role = fields as RoleDocument;
  return { ...role, members: members.size > 0 ? [...members] : role.members && [] } as RoleDocument;
}

/** Whether the two are equal but for a role's members. */
export function haveSameFields(address: Address, { fields: a }: Version, { fields: b }: Version): boolean {
  if (!a || !b || !isRole(address)) return a === b || equalJson(a, b);
  return equalJson({ ...a, members: null }, { ...b, members: null });
}

/** Those who are members in one version and not in the other. */
export function changedMembers(a: Version, b: Version): string[] {
  const onlyIn = (one: Version, other: Version): string[] =>
    [...one.members].filter((member) => !other.members.has(member));
  return [...onlyIn(a, b), ...onlyIn(b, a)];
}

/** The order of members does not count. */
export function isSameVersion(address: Address, a: Version, b: Version): boolean {
  return haveSameFields(address, a, b) && changedMembers(a, b).length === 0;
}
