// The blog in each model's own words. All give the same answers to the same visits.
import type { AccessRequest, ModelName } from '@ketone/engine';
import { GRANTS, POLICIES_PER_TENANT, POSTS, ROLES, drawing, holderId, membersOf } from './blog.js';
import { postId, requestOf, roleId, roleOf, userId, type Grant, type Visit } from './blog.js';
import { repeat, type Placed, type Workload } from './workload.js';

interface Wording {
  /** The documents that state one grant. */
  state: (id: string, tenant: number, grant: Grant) => Placed[];
  /** The collection in which the three roles are documents of their own. */
  roles?: string;
  request?: (visit: Visit) => AccessRequest;
}

function patternOf(tenant: number, { on }: Grant, anyPost: string, anything: string): string {
  if (on === 'tenant') return `tenants:t${tenant}:${anything}`;
  return postId(tenant, on === 'posts' ? anyPost : on);
}

const postsOf = ({ on }: Grant): number[] => (typeof on === 'number' ? [on] : POSTS);

function keto(resourcesOf: (tenant: number, grant: Grant) => string[]): Wording {
  return {
    roles: 'roles',
    state(id, tenant, grant) {
      const { effect, actions, to } = grant;
      const resources = resourcesOf(tenant, grant);
      return [['policies', { id, effect, subjects: [holderId(tenant, to)], actions, resources }]];
    },
  };
}

/** For the models that have no deny: each action of an allow, with the posts that are left where a deny narrows it. */
function withoutDenies({ to, actions, on }: Grant): { action: string; posts: number[] | undefined }[] {
  return actions.map((action) => {
    const deny = GRANTS.find((g) => g.effect === 'deny' && g.to === to && g.actions.includes(action));
    if (deny) return { action, posts: POSTS.filter((post) => post !== deny.on) };
    return { action, posts: typeof on === 'number' ? [on] : undefined };
  });
}

function rbacRole(id: string, tenant: number, grant: Grant): Placed[] {
  if (grant.effect === 'deny') return [];
  const permissions = withoutDenies(grant).map(({ action, posts }) => ({
    action,
    resource: posts ? postId(tenant, `{${posts.join()}}`) : patternOf(tenant, grant, '*', '**'),
  }));
  return [['roles', { id, permissions, members: membersOf(tenant, grant.to) }]];
}

function kubernetesManifests(name: string, tenant: number, grant: Grant): Placed[] {
  if (grant.effect === 'deny') return [];
  const apiGroup = 'rbac.authorization.k8s.io';
  const namespace = `t${tenant}`;
  const common = { id: `${namespace}/${name}`, apiVersion: `${apiGroup}/v1`, metadata: { namespace, name } };
  const rules = withoutDenies(grant).map(({ action, posts }) => ({
    apiGroups: [''],
    resources: [grant.on === 'tenant' ? '*' : 'posts'],
    verbs: [action],
    resourceNames: posts?.map(String),
  }));
  const subjects = membersOf(tenant, grant.to).map((user) => ({ kind: 'User', name: user }));
  return [
    ['roles', { ...common, kind: 'Role', rules }],
    ['bindings', { ...common, kind: 'RoleBinding', roleRef: { apiGroup, kind: 'Role', name }, subjects }],
  ];
}

function iamPolicy(id: string, tenant: number, grant: Grant): Placed[] {
  const Statement = {
    Effect: grant.effect === 'allow' ? 'Allow' : 'Deny',
    Action: grant.actions.map((action) => `blog:${action}`),
    Resource: `arn:aws:blog:::${patternOf(tenant, grant, '*', '*')}`,
  };
  const document = { Version: '2012-10-17', Statement };
  return [['policies', { id, principals: [holderId(tenant, grant.to)], document }]];
}

/** The models that state the blog as rules. */
export type RuleModelName = Exclude<ModelName, 'relations'>;

const WORDINGS: Record<RuleModelName, Wording> = {
  glob: keto((tenant, grant) => [patternOf(tenant, grant, '*', '**')]),
  exact: keto((tenant, grant) => postsOf(grant).map((post) => postId(tenant, post))),
  regex: keto((tenant, grant) => [patternOf(tenant, grant, '<[0-9]+>', '<.*>')]),
  acl: {
    state: (id, tenant, grant) =>
      postsOf(grant).map((post) => {
        const { effect, actions, to } = grant;
        const [subject, resource] = [holderId(tenant, to), postId(tenant, post)];
        return ['entries', { id: `${id}-${post}`, effect, subject, resource, actions }];
      }),
    request: (visit) => ({ ...requestOf(visit), roles: [roleId(visit.home, roleOf(visit.user))] }),
  },
  rbac: { state: rbacRole },
  kubernetes: {
    state: kubernetesManifests,
    request: ({ home, user, action, tenant, post }) => ({
      subject: userId(home, user),
      action,
      resource: 'posts',
      context: { namespace: `t${tenant}`, name: String(post) },
    }),
  },
  iam: {
    roles: 'groups',
    state: iamPolicy,
    request(visit) {
      const { subject, action, resource } = requestOf(visit);
      return { subject, action: `blog:${action}`, resource: `arn:aws:blog:::${resource}` };
    },
  },
};

export const MODEL_NAMES = Object.keys(WORDINGS) as RuleModelName[];

function tenantDocuments({ state, roles }: Wording, tenant: number): Placed[] {
  const grants = GRANTS.flatMap((grant, index) => state(`t${tenant}-p${index}`, tenant, grant));
  if (roles === undefined) return grants;
  const members = ROLES.map((role) => ({ id: roleId(tenant, role), members: membersOf(tenant, role) }));
  return [...grants, ...members.map((document): Placed => [roles, document])];
}

/** The size of a blog: its policies in the `glob` wording, or all its documents in its own. */
export type BlogSize = { policies: number } | { documents: number };

export interface Blog extends Workload {
  tenants: number;
  /** What lets a newcomer delete one post, and the request that only this allows. */
  invite: (guest: number, tenant: number) => { documents: Placed[]; request: AccessRequest };
}

export function blog(model: RuleModelName, size: BlogSize): Blog {
  const wording = WORDINGS[model];
  const { state, request = requestOf } = wording;
  const tenants = Math.round(
    'policies' in size
      ? size.policies / POLICIES_PER_TENANT
      : size.documents / tenantDocuments(wording, 0).length,
  );
  return {
    model,
    tenants,
    documents: () => repeat(tenants, (tenant) => tenantDocuments(wording, tenant)),
    draw: drawing(tenants, request),
    invite(guest, tenant) {
      const [user, post] = [100 + guest, guest % POSTS.length];
      const grant: Grant = { effect: 'allow', to: user, actions: ['delete'], on: post };
      return {
        documents: state(`guest-${guest}`, tenant, grant),
        request: request({ home: tenant, user, action: 'delete', tenant, post }),
      };
    },
  };
}
