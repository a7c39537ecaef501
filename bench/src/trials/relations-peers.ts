// What a check of a relationship is measured against. Each peer is built from the same tuples as Ketone.
import { createRequire } from 'node:module';
import type * as Cedar from '@cedar-policy/cedar-wasm/nodejs';
import type { AccessRequest } from '@ketone/engine';
import type * as Casbin from 'casbin';
import { loadCedar } from '../harness/cedar.js';
import { timeAnswers, type Answerer, type Nanoseconds } from '../harness/answers.js';
import { seededRandom, times } from '../harness/random.js';
import type { Round } from '../harness/round.js';
import { drawing, requestOf, tuplesOf } from '../workloads/organisations.js';

/** Enough to meet shares and blocks, which the few timed requests of a slow contender may not. */
const VERIFIED_REQUESTS = 200;

export type Timed = Promise<Round<Nanoseconds>>;

export function verifyAndTime<Request>(answerer: Answerer<Request, boolean | undefined>): Timed {
  const random = seededRandom();
  for (const question of times(VERIFIED_REQUESTS, () => answerer.draw(random))) {
    if (answerer.answer(question.request) !== question.expected)
      throw new Error(`Wrong answer to ${JSON.stringify(question)}`);
  }
  return timeAnswers(answerer);
}

/** A table for each relation, keyed by the integer ids of its resource and its subject. */
const TABLES: Record<string, string> = {
  'team#member': 'team_member',
  'project#editor': 'project_team',
  'project#viewer': 'project_team',
  'document#project': 'document_project',
  'document#viewer': 'document_share',
  'document#blocked': 'document_block',
};
const QUERY = `SELECT (
    EXISTS (SELECT 1 FROM document_share WHERE resource = ?1 AND subject = ?2)
    OR EXISTS (SELECT 1 FROM document_project d
      JOIN project_team p ON p.resource = d.subject
      JOIN team_member t ON t.resource = p.subject
      WHERE d.resource = ?1 AND t.subject = ?2)
  ) AND NOT EXISTS (SELECT 1 FROM document_block WHERE resource = ?1 AND subject = ?2) AS allowed`;

export async function sql(organisations: number): Timed {
  const { default: Database } = await import('libsql');
  const database = new Database(':memory:');
  const numberOf = (name: string): number => parseInt(name.slice(name.indexOf(':') + 1));
  const tables = [...new Set(Object.values(TABLES))];
  for (const table of tables) {
    database.exec(
      `CREATE TABLE ${table} (resource INT, subject INT, PRIMARY KEY (resource, subject)) WITHOUT ROWID`,
    );
  }
  for (let n = 0; n < organisations; n++) {
    const tuples = tuplesOf(n);
    for (const table of tables) {
      const rows = tuples
        .filter(({ resource, relation }) => TABLES[`${resource.split(':')[0]}#${relation}`] === table)
        .map(({ resource, subject }) => `(${numberOf(resource)}, ${numberOf(subject)})`);
      database.exec(`INSERT INTO ${table} VALUES ${rows.join()}`);
    }
  }
  const statement = database.prepare(QUERY).raw();
  const draw = drawing(organisations, (visit) => {
    const { resource, subject } = requestOf(visit);
    return [numberOf(resource), numberOf(subject)];
  });
  return verifyAndTime({ draw, answer: (ids) => (statement.get(ids) as number[])[0] === 1 });
}

const CEDAR_POLICIES = `
permit(principal, action == Action::"read", resource)
  when { principal in resource.viewers || principal in resource.project.teams };
forbid(principal, action == Action::"read", resource) when { principal in resource.blocked };`;

/** Each request brings its three entities. Finding them is the app's work, and is not timed. */
export async function cedar(organisations: number): Timed {
  const { preparsePolicySet, statefulIsAuthorized } = await loadCedar();
  const parsed = preparsePolicySet('documents', { staticPolicies: CEDAR_POLICIES });
  if (parsed.type !== 'success') throw new Error(`Cedar refused the policies: ${JSON.stringify(parsed)}`);
  const uid = (name: string): { type: string; id: string } => {
    const [type = '', id = ''] = name.split(/[:#]/);
    return { type, id };
  };
  const reference = (name: string): { __entity: ReturnType<typeof uid> } => ({ __entity: uid(name) });
  const draw = drawing(organisations, (visit) => {
    const { subject, resource } = requestOf(visit);
    const tuples = tuplesOf(visit.organisation);
    const holders = (object: string, ...relations: string[]): string[] =>
      tuples
        .filter((one) => one.resource === object && relations.includes(one.relation))
        .map((one) => one.subject);
    const teams = tuplesOf(visit.home).filter((one) => one.subject === subject && one.relation === 'member');
    const [project = ''] = holders(resource, 'project');
    const attrs = {
      project: reference(project),
      viewers: holders(resource, 'viewer').map(reference),
      blocked: holders(resource, 'blocked').map(reference),
    };
    const entities = [
      { uid: uid(subject), attrs: {}, parents: teams.map((one) => uid(one.resource)) },
      { uid: uid(resource), attrs, parents: [] },
      {
        uid: uid(project),
        attrs: { teams: holders(project, 'editor', 'viewer').map(reference) },
        parents: [],
      },
    ];
    const call = {
      principal: uid(subject),
      action: uid('Action:read'),
      resource: uid(resource),
      context: {},
    };
    return { ...call, entities: entities as Cedar.EntityJson[], preparsedPolicySetId: 'documents' };
  });
  return verifyAndTime({
    draw,
    answer(call) {
      const answer = statefulIsAuthorized(call);
      return answer.type === 'success' ? answer.response.decision === 'allow' : undefined;
    },
  });
}

/** `g` puts a user in a team, and `g2` a document in a project. */
const CASBIN_MODEL = `
[request_definition]
r = sub, obj, act
[policy_definition]
p = sub, obj, act, eft
[role_definition]
g = _, _
g2 = _, _
[policy_effect]
e = some(where (p.eft == allow)) && !some(where (p.eft == deny))
[matchers]
m = g2(r.obj, p.obj) && g(r.sub, p.sub) && r.act == p.act
`;

export async function casbin(organisations: number): Timed {
  // Its CommonJS build checks faster than its ES module build.
  const library = createRequire(import.meta.url)('casbin') as typeof Casbin;
  const lines = times(organisations, tuplesOf)
    .flat()
    .map(({ subject, relation, resource }) => {
      if (relation === 'member') return `g, ${subject}, ${resource}`;
      if (relation === 'project') return `g2, ${resource}, ${subject}`;
      return `p, ${subject.replace('#member', '')}, ${resource}, read, ${relation === 'blocked' ? 'deny' : 'allow'}`;
    });
  const adapter = new library.StringAdapter(lines.join('\n'));
  const enforcer = await library.newEnforcer(library.newModelFromString(CASBIN_MODEL), adapter);
  return verifyAndTime<AccessRequest>({
    draw: drawing(organisations, requestOf),
    answer: ({ subject, action, resource }) => enforcer.enforceSync(subject, resource, action),
  });
}
