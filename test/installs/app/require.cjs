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
  await store.close();
}

main();
