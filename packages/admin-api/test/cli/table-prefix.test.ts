import { expect, test } from 'vitest';
import { policy, workspace } from '../support/cli.js';
import { testStore } from '../support/http.js';
import { idsOf } from '../support/stores.js';

test('each command that opens a store takes its table prefix from the config, the environment or a flag', async () => {
  const { path, succeed, fail, serve } = workspace({
    'camel.yaml': 'tablePrefix: shop_',
    'snake.yaml': 'table_prefix: shop_',
    'policies.json': [policy('p')],
  });
  const open = (tablePrefix) =>
    testStore({ dsn: `sqlite://${path('ketone.db')}`, tablePrefix, migrate: false });

  await succeed('migrate sql sqlite://./ketone.db --table-prefix shop_');
  const shop = await open('shop_');
  await succeed('import policies.json --model glob -c camel.yaml');
  await shop.sync();
  expect(await idsOf(shop.glob.policies)).toEqual(['p']);

  const { stdout } = await succeed('export', { env: { KETONE_TABLE_PREFIX: 'shop_', TABLE_PREFIX: 'wp_' } });
  expect(JSON.parse(stdout)).toEqual(await shop.export());
  const { call } = await serve('serve --port 0 -c snake.yaml');
  expect((await call('GET', '/engines/acp/ory/glob/policies/p')).status).toBe(200);

  expect(await fail('export --table-prefix Shop')).toMatch(/^--table-prefix must be/);
  await expect(open(undefined)).rejects.toMatchObject({ code: 'schema_mismatch' });
});
