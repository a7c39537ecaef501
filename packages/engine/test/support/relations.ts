import { Engine } from '@ketone/engine';

export const HEADER = 'model\n  schema 1.1\n';

export const DRIVE = `${HEADER}
type user
type team
  relations
    define member: [user, team#member]
type folder
  relations
    define parent: [folder]
    define blocked: [user, user with flagged, team#member] or blocked from parent
    define viewer: [user, user:*, user with small, team#member] or viewer from parent
type document
  relations
    define parent: [folder, folder with small]
    define owner: [user]
    define viewer: [user, user:*, user with small, team#member] or owner or viewer from parent
    define blocked: [user, user with flagged, team#member] or blocked from parent
    define read: viewer but not blocked
condition small(size: int, most: int) {
  size <= most
}
condition flagged(risky: bool) {
  risky
}
`;

/** Turns `document:1#viewer@user:ada` into a tuple. */
export function tuple(id, fields = {}) {
  const [, resource, relation, subject] = /^([^#]+)#([^@]+)@(.+)$/.exec(id);
  return { subject, relation, resource, ...fields };
}

/** A model with this schema and these tuples, each an id or a whole tuple. */
export function relationsWith(text, tuples = [], options = {}) {
  const { relations } = new Engine(options);
  relations.schemas.put({ id: 'app', text });
  for (const one of tuples) relations.tuples.put(typeof one === 'string' ? tuple(one) : one);
  return relations;
}

export function reads(subject, resource, fields = {}) {
  return { subject, action: 'read', resource, ...fields };
}
