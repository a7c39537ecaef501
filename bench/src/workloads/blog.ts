import type { AccessRequest } from '@ketone/engine';
import type { Case } from '../harness/answers.js';
import { itemAt, times, type Random } from '../harness/random.js';

export const POLICIES_PER_TENANT = 10;
export const ACTIONS = ['read', 'create', 'modify', 'delete'];
export const ROLES = ['admin', 'editor', 'viewer'] as const;
export const USERS = times(10, (user) => user);
export const POSTS = times(12, (post) => post);

export type RoleName = (typeof ROLES)[number];

export const userId = (tenant: number, user: number): string => `users:t${tenant}:u${user}`;
export const roleId = (tenant: number, role: RoleName): string => `roles:t${tenant}:${role}`;
export const postId = (tenant: number, post: number | string): string => `tenants:t${tenant}:posts:${post}`;
export const roleOf = (user: number): RoleName => (user === 0 ? 'admin' : user <= 3 ? 'editor' : 'viewer');

/** One of a tenant's ten policies, before it is put in the words of a model or a peer. */
export interface Grant {
  effect: 'allow' | 'deny';
  /** A role, or the number of a user. */
  to: RoleName | number;
  actions: string[];
  /** All that the tenant has, its posts, or the number of one post. */
  on: 'tenant' | 'posts' | number;
}

export const GRANTS: readonly Grant[] = [
  { effect: 'allow', to: 'admin', actions: ACTIONS, on: 'tenant' },
  { effect: 'allow', to: 'editor', actions: ['read', 'create', 'modify'], on: 'posts' },
  { effect: 'allow', to: 'viewer', actions: ['read'], on: 'posts' },
  { effect: 'deny', to: 'editor', actions: ['modify'], on: 0 },
  ...times(6, (i): Grant => ({ effect: 'allow', to: 4 + i, actions: ['modify', 'delete'], on: 4 + i })),
];

export function holderId(tenant: number, to: Grant['to']): string {
  return typeof to === 'number' ? userId(tenant, to) : roleId(tenant, to);
}

export function membersOf(tenant: number, to: Grant['to']): string[] {
  const users = typeof to === 'number' ? [to] : USERS.filter((user) => roleOf(user) === to);
  return users.map((user) => userId(tenant, user));
}

/** A user of the tenant `home` asks about a post of `tenant`. */
export interface Visit {
  home: number;
  user: number;
  action: string;
  tenant: number;
  post: number;
}

export function drawVisit(random: Random, tenants: number): Visit {
  const home = random(tenants);
  return {
    home,
    user: random(USERS.length),
    action: itemAt(ACTIONS, random(ACTIONS.length)),
    tenant: random(5) === 0 ? random(tenants) : home,
    post: random(POSTS.length),
  };
}

/** The right answer, stated apart from `GRANTS` so that a mistake in either shows. */
export function isPermitted({ home, user, action, tenant, post }: Visit): boolean {
  if (home !== tenant) return false;
  if (user === 0 || action === 'read') return true;
  if (user <= 3) return action === 'create' || (action === 'modify' && post !== 0);
  return post === user && action !== 'create';
}

export function requestOf({ home, user, action, tenant, post }: Visit): AccessRequest {
  return { subject: userId(home, user), action, resource: postId(tenant, post) };
}

export function drawing<Request>(
  tenants: number,
  toRequest: (visit: Visit) => Request,
): (random: Random) => Case<Request> {
  return (random) => {
    const visit = drawVisit(random, tenants);
    return { request: toRequest(visit), expected: isPermitted(visit) };
  };
}
