// What Ketone is measured against. Each peer gets its requests in the form that it reads best.
import { createRequire } from 'node:module';
import type { AccessRequest } from '@ketone/engine';
import type * as Casbin from 'casbin';
import { loadCedar } from '../harness/cedar.js';
import { timeAnswers, type Nanoseconds } from '../harness/answers.js';
import { fromJson } from '../harness/measure.js';
import type { Round } from '../harness/round.js';
import { times } from '../harness/random.js';
import { ACTIONS, GRANTS, POLICIES_PER_TENANT, POSTS, USERS, drawVisit, drawing } from '../workloads/blog.js';
import { holderId, postId, requestOf, roleId, roleOf, userId } from '../workloads/blog.js';

/** Gives the number of the enforcer or policy set that holds a tenant's policies. */
type Split = (tenant: number) => number;
const TOGETHER: Split = () => 0;
const BY_TENANT: Split = (tenant) => tenant;

const PEERS = {
  floor,
  casl,
  casbin: (tenants: number) => casbin(tenants, TOGETHER),
  cedar: (tenants: number) => cedar(tenants, TOGETHER),
  casbinByTenant: (tenants: number) => casbin(tenants, BY_TENANT),
  cedarByTenant: (tenants: number) => cedar(tenants, BY_TENANT),
};
export type PeerName = keyof typeof PEERS;

export function prepare({
  peer,
  policies,
}: {
  peer: PeerName;
  policies: number;
}): Promise<Round<Nanoseconds>> {
  return PEERS[peer](policies / POLICIES_PER_TENANT);
}

/** Decides nothing: it only finds the three strings, which any index has to do. */
function floor(tenants: number): Promise<Round<Nanoseconds>> {
  const mapOf = (keys: string[]): Map<string, number> =>
    new Map(fromJson(keys).map((key, i) => [key, i + 1]));
  const subjects = mapOf(times(tenants, (tenant) => USERS.map((user) => userId(tenant, user))).flat());
  const actions = mapOf(ACTIONS);
  const resources = mapOf(times(tenants, (tenant) => POSTS.map((post) => postId(tenant, post))).flat());
  return timeAnswers({
    draw(random) {
      const visit = drawVisit(random, tenants);
      const subject = visit.home * USERS.length + visit.user + 1;
      const resource = visit.tenant * POSTS.length + visit.post + 1;
      return { request: requestOf(visit), expected: subject + ACTIONS.indexOf(visit.action) + 1 + resource };
    },
    answer: ({ subject, action, resource }: AccessRequest) =>
      (subjects.get(subject) ?? 0) + (actions.get(action) ?? 0) + (resources.get(resource) ?? 0),
  });
}

async function casl(tenants: number): Promise<Round<Nanoseconds>> {
  const { createMongoAbility } = await import('@casl/ability');
  const abilities = new Map<string, ReturnType<typeof createMongoAbility>>();
  for (let tenant = 0; tenant < tenants; tenant++) {
    for (const user of USERS) {
      const rules = GRANTS.filter(({ to }) => to === user || to === roleOf(user)).map((grant) => ({
        action: grant.actions,
        subject: grant.on === 'tenant' ? 'all' : 'Post',
        conditions: { tenant: `t${tenant}`, ...(typeof grant.on === 'number' && { id: grant.on }) },
        inverted: grant.effect === 'deny',
      }));
      const ability = createMongoAbility(fromJson(rules), { detectSubjectType: () => 'Post' });
      abilities.set(fromJson(userId(tenant, user)), ability);
    }
  }
  const draw = drawing(tenants, ({ home, user, action, tenant, post }) => ({
    subject: userId(home, user),
    action,
    post: { tenant: `t${tenant}`, id: post },
  }));
  return timeAnswers({
    draw,
    answer: ({ subject, action, post }) => abilities.get(subject)?.can(action, post),
  });
}

/** The cheapest test comes first in the matcher, and spares nearly every line the other two. */
const CASBIN_MODEL = `
[request_definition]
r = sub, obj, act
[policy_definition]
p = sub, obj, act, eft
[role_definition]
g = _, _
[policy_effect]
e = some(where (p.eft == allow)) && !some(where (p.eft == deny))
[matchers]
m = keyMatch(r.obj, p.obj) && g(r.sub, p.sub) && regexMatch(r.act, p.act)
`;

/** Joins the lines of the tenants that share a set. */
function textsOf(linesByTenant: string[][], split: Split): string[] {
  const sets: string[][] = [];
  for (const [tenant, lines] of linesByTenant.entries()) (sets[split(tenant)] ??= []).push(...lines);
  return sets.map((lines) => lines.join('\n'));
}

async function casbin(tenants: number, split: Split): Promise<Round<Nanoseconds>> {
  // Its CommonJS build checks faster than its ES module build.
  const library = createRequire(import.meta.url)('casbin') as typeof Casbin;
  const lines = times(tenants, (tenant) => [
    ...GRANTS.map(({ effect, to, actions, on }) => {
      const resource = on === 'tenant' ? `tenants:t${tenant}:*` : postId(tenant, on === 'posts' ? '*' : on);
      return `p, ${holderId(tenant, to)}, ${resource}, ^(${actions.join('|')})$, ${effect}`;
    }),
    ...USERS.map((user) => `g, ${userId(tenant, user)}, ${roleId(tenant, roleOf(user))}`),
  ]);
  const enforcers = await Promise.all(
    textsOf(lines, split).map((text) =>
      library.newEnforcer(library.newModelFromString(CASBIN_MODEL), new library.StringAdapter(text)),
    ),
  );
  const draw = drawing(tenants, (visit) => ({ ...requestOf(visit), set: split(visit.tenant) }));
  return timeAnswers({
    draw,
    answer: ({ subject, action, resource, set }) => enforcers[set]?.enforceSync(subject, resource, action),
  });
}

async function cedar(tenants: number, split: Split): Promise<Round<Nanoseconds>> {
  const { preparsePolicySet, statefulIsAuthorized } = await loadCedar();
  const policies = times(tenants, (tenant) =>
    GRANTS.map(({ effect, to, actions, on }) => {
      const principal = `${typeof to === 'number' ? '== User' : 'in Role'}::"${holderId(tenant, to)}"`;
      const action = `in [${actions.map((name) => `Action::"${name}"`).join(', ')}]`;
      const within = `${on === 'posts' ? 'is Post ' : ''}in Tenant::"t${tenant}"`;
      const resource = typeof on === 'number' ? `== Post::"${postId(tenant, on)}"` : within;
      const verb = effect === 'allow' ? 'permit' : 'forbid';
      return `${verb}(principal ${principal}, action ${action}, resource ${resource});`;
    }),
  );
  for (const [set, staticPolicies] of textsOf(policies, split).entries()) {
    const parsed = preparsePolicySet(String(set), { staticPolicies });
    if (parsed.type !== 'success') throw new Error(`Cedar refused the policies: ${JSON.stringify(parsed)}`);
  }
  const draw = drawing(tenants, ({ home, user, action, tenant, post }) => {
    const principal = { type: 'User', id: userId(home, user) };
    const resource = { type: 'Post', id: postId(tenant, post) };
    const entities = [
      { uid: principal, attrs: {}, parents: [{ type: 'Role', id: roleId(home, roleOf(user)) }] },
      { uid: resource, attrs: {}, parents: [{ type: 'Tenant', id: `t${tenant}` }] },
    ];
    const call = { principal, action: { type: 'Action', id: action }, resource, context: {}, entities };
    return { ...call, preparsedPolicySetId: String(split(tenant)) };
  });
  return timeAnswers({
    draw,
    answer(call) {
      const answer = statefulIsAuthorized(call);
      return answer.type === 'success' ? answer.response.decision === 'allow' : undefined;
    },
  });
}
