import { setFlagsFromString } from 'node:v8';
import { runInThisContext } from 'node:vm';
import { expect, test } from 'vitest';
import { permissions } from '@ketone/middleware';
import { EXPRESS, blogEngine, serve, signIn } from './support/app.js';

setFlagsFromString('--allow-natives-syntax');
const hasHiddenClass = runInThisContext('(object) => %HasFastProperties(object)');
const shareHiddenClass = runInThisContext('(a, b) => %HaveSameMap(a, b)');

/** Two requests, as a handler sees them after the middleware. */
async function requestsAfter(express, ...middleware) {
  const requests = [];
  const { send } = await serve(express, (app) => {
    app.use(signIn, ...middleware, (req, res) => res.json(requests.push(req)));
  });
  for (let i = 0; i < 2; i++) await send('/', 'ada');
  return requests;
}

test.each(EXPRESS)(
  '%s: a request becomes a dictionary just where V8 would give each its own hidden class',
  async (_name, express) => {
    const plain = await requestsAfter(express);
    const withAccess = await requestsAfter(express, permissions({ engine: blogEngine() }));
    expect(plain.map(hasHiddenClass)).toEqual([true, true]);
    expect(withAccess.map(hasHiddenClass)).toEqual(Array(2).fill(shareHiddenClass(...plain)));
  },
);
