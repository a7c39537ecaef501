import type { Store } from '@ketone/admin-api';

// With the names declared, a misspelt permission fails to compile.
declare module '@ketone/middleware' {
  interface PermissionRegistry {
    names: `blog_post.${'create' | 'read' | 'modify' | 'delete'}` | 'policies.manage';
  }
}

const POSTS = ['blog_post', 'blog_post:*'];

const roles = [
  { id: 'roles:admin', members: ['users:alice'] },
  { id: 'roles:editor', members: ['users:peter'] },
  { id: 'roles:reader', members: ['users:bob'] },
];

const policies = [
  {
    id: 'admins-do-anything-to-posts',
    subjects: ['roles:admin'],
    actions: ['create', 'read', 'modify', 'delete'],
    resources: POSTS,
    effect: 'allow',
  },
  {
    id: 'editors-write-posts',
    subjects: ['roles:editor'],
    actions: ['create', 'read', 'modify'],
    resources: POSTS,
    effect: 'allow',
  },
  {
    id: 'readers-read-posts',
    subjects: ['roles:reader'],
    actions: ['read'],
    resources: POSTS,
    effect: 'allow',
  },
  {
    id: 'drafts-are-private',
    description: 'Only its author may read or modify a draft.',
    subjects: ['users:**'],
    actions: ['read', 'modify'],
    resources: ['blog_post:*'],
    effect: 'deny',
    conditions: {
      draft: { type: 'BooleanCondition', options: { value: true } },
      notTheAuthor: {
        type: 'NotCondition',
        options: { conditions: { owner: { type: 'EqualsSubjectCondition' } } },
      },
    },
  },
  {
    id: 'admins-manage-policies',
    subjects: ['roles:admin'],
    actions: ['manage'],
    resources: ['policies'],
    effect: 'allow',
  },
];

/** Only a store that has never been written to is at revision 0, so a later start undoes nobody's edit. */
export async function seedPolicies(store: Store): Promise<void> {
  if (store.status.revision > 0) return;
  await store.import({ version: 1, models: { glob: { roles, policies } } }, { actor: 'first start' });
}
