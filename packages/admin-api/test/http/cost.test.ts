import { expect, test } from 'vitest';
import { serveAdmin } from '../support/http.js';

const REGEX = '/engines/acp/ory/regex';

async function askerWith(pattern) {
  const { call } = await serveAdmin();
  await call('PUT', `${REGEX}/policies`, {
    subjects: ['ada'],
    actions: ['read'],
    resources: [pattern],
    effect: 'allow',
  });
  return (count, resource) =>
    call('POST', `${REGEX}/allowed/batch`, {
      requests: Array(count).fill({ subject: 'ada', action: 'read', resource }),
    });
}

test.each([
  [20, 8192],
  [1000, 500],
])('a batch of %i paths of %i characters gets its answers', async (count, length) => {
  const ask = await askerWith('<.*/.{1,255}>.pdf');
  expect((await ask(count, '.pdf'.padStart(length, 'a/'))).body).toEqual({
    results: Array(count).fill({ allowed: true }),
  });
});

test('the checks of a batch share one limit, and the next request has its own', async () => {
  const ask = await askerWith('<(?:.*a){20}>');
  expect(await ask(100, 'a'.repeat(8192))).toMatchObject({
    status: 400,
    body: {
      error: { reason: 'limit_exceeded', message: expect.stringMatching(/^requests\[\d+\]: .* steps/) },
    },
  });
  expect((await ask(1, 'a'.repeat(8192))).body).toEqual({ results: [{ allowed: true }] });
});
