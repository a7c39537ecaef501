import './stop-with-npm.js';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { openStore } from '@ketone/admin-api';
import { createApp } from './app.js';
import { openPosts } from './database.js';
import { seedPolicies } from './policies.js';

async function main(): Promise<void> {
  const { DSN, PORT = '4444' } = process.env;
  if (!/^\d+$/.test(PORT)) throw new Error('PORT must be a number');

  const store = await openStore({ dsn: DSN === '' ? undefined : DSN, strict: true });
  await seedPolicies(store);
  const posts = await openPosts(DSN === 'memory' ? ':memory:' : 'blog.db');

  const server = createApp(store, posts).listen(Number(PORT), '127.0.0.1');
  await once(server, 'listening');
  printWelcome(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
}

function printWelcome(url: string): void {
  console.log(`
The blog   ${url}/posts
Console    ${url}/engines/console
API docs   ${url}/engines/docs

Sign in as alice, bob or peter; the password is the name. Only alice may use /engines. Try:

  curl -u bob:bob ${url}/posts
  curl -u bob:bob -X DELETE ${url}/posts/1
  curl -u alice:alice ${url}/engines/acp/ory/glob/policies
  curl -u alice:alice -X PUT ${url}/engines/acp/ory/glob/roles/roles:editor/members -d '{"members":["users:bob"]}'
`);
}

main().catch((error: unknown) => {
  console.error(`The blog cannot start: ${error instanceof Error ? error.message : String(error)}`);
  process.exit(1);
});
