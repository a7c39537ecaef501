import assert from 'node:assert/strict';
import { requestsPerSecond } from '../harness/http-load.js';
import { interleave, start, type Contender } from '../harness/processes.js';
import { seededRandom, times } from '../harness/random.js';
import { rounded, type Figures } from '../report/figures.js';
import { POLICIES_PER_TENANT, drawVisit, userId } from '../workloads/blog.js';

const POLICIES = 10_000;
const WARM_UP_MS = 3000;
const ROUND_MS = 300;
const APPS = {
  bare: { label: 'Bare, in an app without Ketone', guarded: false, policies: 0 },
  holding: { label: 'Bare, in an app that holds the policies', guarded: false, policies: POLICIES },
  guarded: { label: 'Guarded', guarded: true, policies: POLICIES },
};

type Name = keyof typeof APPS;
/** Each app's requests a second, and those as a percentage of the bare app's. */
type Comparison = Record<Name | `${Name} share`, number>;
const NAMES = Object.keys(APPS) as Name[];

export async function express(): Promise<Figures> {
  const random = seededRandom();
  // Users read their own tenant's posts, so that both routes do the same work after the guard.
  const requests = times(20_000, () => {
    const { home, user, post } = drawVisit(random, POLICIES / POLICIES_PER_TENANT);
    return `GET /tenants/t${home}/posts/${post} HTTP/1.1\r\nHost: localhost\r\nX-User: ${userId(home, user)}\r\n\r\n`;
  });
  const plan = { title: 'Express', rounds: 11, processes: 11 };
  const { apps: results } = await interleave(plan, ['apps'], () => serveAll(requests));
  const value = results['guarded share'];
  return {
    tables: [
      {
        caption: 'One Express process:',
        head: ['Route', 'Requests a second', 'Against the first'],
        rows: NAMES.map((name) => [
          APPS[name].label,
          rounded(results[name]),
          `${rounded(results[`${name} share`])}%`,
        ]),
      },
    ],
    targets: [
      {
        what: 'Guarded against an app without Ketone',
        value,
        bound: 'at least',
        must: 93,
        aim: 97,
        unit: '%',
      },
    ],
  };
}

/** The machine's speed drifts by more than a guard costs. So each round compares the apps, within one second. */
async function serveAll(requests: string[]): Promise<Contender<Comparison>> {
  const apps: [Name, Contender<Record<'perSecond', number>>][] = [];
  for (const name of NAMES) apps.push([name, await serve(name, requests)]);
  return {
    async round() {
      const result = {} as Comparison;
      for (const [name, app] of apps.reverse()) result[name] = (await app.round()).perSecond;
      for (const name of NAMES) result[`${name} share`] = (100 * result[name]) / result.bare;
      return result;
    },
    async stop() {
      await Promise.all(apps.map(([, app]) => app.stop()));
    },
  };
}

async function serve(name: Name, requests: string[]): Promise<Contender<Record<'perSecond', number>>> {
  const { guarded, policies } = APPS[name];
  const server = await start('server', { guarded, policies });
  const { port } = await server.round();
  if (guarded) await checkGuard(port);
  await requestsPerSecond(port, requests, WARM_UP_MS);
  return {
    round: async () => ({ perSecond: await requestsPerSecond(port, requests, ROUND_MS) }),
    stop: server.stop,
  };
}

async function checkGuard(port: number): Promise<void> {
  const statusOf = async (path: string): Promise<number> =>
    (await fetch(`http://127.0.0.1:${port}${path}`, { headers: { 'x-user': userId(0, 0) } })).status;
  assert.equal(await statusOf('/tenants/t1/posts/1'), 403, "The guard refuses another tenant's post");
  assert.equal(await statusOf('/same-tick/tenants/t0/posts/1'), 200, 'The guard calls next in the same tick');
}
