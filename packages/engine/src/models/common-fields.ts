import { isAbsent, readId, readList, readOptionalList } from '../input/fields.js';
import type { JsonObject } from '../input/json.js';
import type { RoleDocument } from '../evaluator/definition.js';

export function textSchema(description: string): JsonObject {
  return { type: ['string', 'null'], description };
}

export function textListSchema(description: string): JsonObject {
  return { type: ['array', 'null'], items: { type: 'string' }, description };
}

export const ID_SCHEMA = textSchema('Unique in its collection. A document without one gets a UUID.');
export const DESCRIPTION_SCHEMA = textSchema('A note for people.');
export const MEMBERS_SCHEMA = textListSchema('The subjects that belong to it, compared literally.');
export const INHERITS_SCHEMA = textListSchema('The ids of roles that its members hold too, to any depth.');

/** `inherits` is left out when it is not set, so that a role reads as it does in Keto. */
export function readMembership(fields: { members?: unknown; inherits?: unknown }): Omit<RoleDocument, 'id'> {
  const listed = readOptionalList(fields.members, 'members', readId);
  const members = listed && [...new Set(listed)];
  if (isAbsent(fields.inherits)) return { members };
  return { members, inherits: readList(fields.inherits, 'inherits', readId) };
}
