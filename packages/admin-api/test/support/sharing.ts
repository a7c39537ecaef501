import { tuple } from '../../../engine/test/support/relations.js';

export { tuple };

const text = `model
  schema 1.1

type user

type team
  relations
    define member: [user, team#member]

type folder
  relations
    define parent: [folder]
    define viewer: [user, team#member] or viewer from parent

type document
  relations
    define parent: [folder]
    define viewer: [user, user:*, user with small] or viewer from parent
    define blocked: [user]
    define read: viewer but not blocked

condition small(size: int, most: int) {
  size <= most
}
`;

/** Ada reads document:1 through her team and its folder. Bob would too, but is blocked. Cy's share has expired. */
export const SHARING = {
  schemas: [{ id: 'app', text }],
  tuples: [
    tuple('team:7#member@user:ada'),
    tuple('team:7#member@user:bob'),
    tuple('folder:a#viewer@team:7#member'),
    tuple('document:1#parent@folder:a'),
    tuple('document:1#blocked@user:bob'),
    tuple('document:1#viewer@user:cy', { expiresAt: '2020-01-01T00:00:00Z' }),
  ],
};
