import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { caller } from '../../../../packages/admin-api/test/support/http.js';

const MAIN = fileURLToPath(new URL('../../dist/main.js', import.meta.url));

/** Runs the built example on a free port, until `stop`. */
export async function startSaas({ cwd, DSN }) {
  const child = spawn(process.execPath, [MAIN], { cwd, env: { ...process.env, PORT: '0', DSN } });
  const closed = once(child, 'close');
  let output = '';
  const url = await new Promise((resolve, reject) => {
    child.stderr.on('data', (chunk) => (output += chunk));
    child.stdout.on('data', (chunk) => resolve(/http:\/\/[\d.:]+/.exec(chunk)?.[0]));
    closed.then(() => reject(new Error(output)));
  });
  return { url, call: caller(`${url}/api`), stop: () => child.kill() && closed };
}

/** Somebody who has signed up. `status` and `get` send requests in their name, and `create` gives a new row's path. */
export async function signUp(call, name) {
  const { body, headers } = await call('POST', '/sign-up', { name, org: `${name} Ltd` });
  const cookie = headers.get('set-cookie').split(';')[0];
  const send = (method, path, json) => call(method, path, json, { cookie });
  const succeed = async (method, path, json) => {
    const reply = await send(method, path, json);
    if (reply.status >= 300) throw new Error(`${method} ${path}: ${JSON.stringify(reply.body)}`);
    return reply.body;
  };
  return {
    subject: `user:${body.userId}`,
    org: `/orgs/${body.orgId}`,
    status: async (...request) => (await send(...request)).status,
    get: (path) => succeed('GET', path),
    create: async (parent, kind, fields) =>
      `/${kind}/${(await succeed('POST', `${parent}/${kind}`, fields)).id}`,
    grant: (path, relation, { subject }, expiresAt) =>
      succeed('PUT', `${path}/access`, { subject, relation, expiresAt }),
  };
}
