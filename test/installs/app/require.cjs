const assert = require('node:assert/strict');
const { openStore } = require('@ketone/admin-api');
const { Engine, KetoneError } = require('@ketone/engine');
const { requirePermission } = require('@ketone/middleware');

async function main() {
  assert.equal(Engine, (await import('@ketone/engine')).Engine);
  // Every package throws the one error class.
  assert.throws(() => requirePermission('no dot'), KetoneError);
  await assert.rejects(openStore({ dsn: 'nonsense' }), KetoneError);

  const store = await openStore({ dsn: 'memory' });
  await store.exact.policies.put({
    subjects: ['ada'],
    actions: ['read'],
    resources: ['post'],
    effect: 'allow',
  });
  console.log(
    ['ada', 'bob'].map((subject) =>
      store.engine.exact.isAllowed({ subject, action: 'read', resource: 'post' }),
    ),
  );

  // The libraries of the model `relations` load with its first schema, and not before.
  const loaded = () =>
    ['@openfga', '@bufbuild'].filter((scope) =>
      Object.keys(require.cache).some((file) => file.includes(scope)),
    );
  assert.deepEqual(loaded(), []);
  const types = 'type user\ntype post\n  relations\n    define read: [user with small]';
  const condition = 'condition small(size: int) {\n  size < 10\n}';
  await store.relations.schemas.put({ id: 'app', text: `model\n  schema 1.1\n${types}\n${condition}` });
  assert.deepEqual(loaded(), ['@openfga', '@bufbuild']);
  await store.close();
}

main();
