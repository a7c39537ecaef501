import { once } from 'node:events';
import type { AddressInfo } from 'node:net';

async function main(): Promise<void> {
  const { PORT = '4445' } = process.env;
  if (!/^\d+$/.test(PORT)) throw new Error('PORT must be a number');

  // These open the database as they load, so a bad DSN fails here.
  const { createTables } = await import('./database.js');
  const { app } = await import('./app.js');
  const { addDemoData } = await import('./demo-data.js');
  await createTables();
  await addDemoData();

  const server = app.listen(Number(PORT), '127.0.0.1');
  await once(server, 'listening');
  console.log(
    `Open http://127.0.0.1:${(server.address() as AddressInfo).port} and sign in as ada, bob, cy or zoe.`,
  );
}

// npm starts this through a shell, which may end without passing on the signal to stop.
if (process.env.npm_lifecycle_event === 'saas') {
  const parent = process.ppid;
  setInterval(() => {
    if (process.ppid !== parent) process.exit();
  }, 50).unref();
}

main().catch((error: unknown) => {
  console.error(`The app cannot start: ${error instanceof Error ? error.message : String(error)}`);
  process.exit(1);
});
