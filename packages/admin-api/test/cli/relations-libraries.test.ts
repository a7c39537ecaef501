import { expect, test } from 'vitest';
import { policy, workspace } from '../support/cli.js';
import { MODEL } from '../support/openfga.js';

const PRINT_LOADED = `process.on('exit', () => console.error(Object.keys(cache).join('\\n')));
  const { cache } = process.getBuiltinModule('module').createRequire(process.execPath);`;
const LIBRARY = /(?<=node_modules[\\/])(@openfga|@bufbuild|antlr4)(?=[\\/])/g;

/** Which of the model's libraries a server has loaded, once it has stored a file and answered some requests. */
async function librariesAfter(name, content) {
  const { url, call, stop } = await workspace().serve(undefined, { preload: PRINT_LOADED });
  expect(
    (await fetch(`${url}/engines/import?model=glob&name=${name}`, { method: 'PUT', body: content })).status,
  ).toBe(200);
  await call('POST', '/engines/acp/ory/glob/allowed', { subject: 'ada', action: 'read', resource: 'post' });
  for (const path of ['export', 'openapi.json'])
    expect((await call('GET', `/engines/${path}`)).status).toBe(200);
  return new Set((await stop()).stderr.match(LIBRARY));
}

// Windows ends a process without running its exit handlers.
test.skipIf(process.platform === 'win32')(
  'a server loads the libraries of relations only once it has a schema',
  async () => {
    expect(await librariesAfter('a.json', JSON.stringify([policy('p')]))).toEqual(new Set());
    expect([...(await librariesAfter('a.fga', MODEL))]).toEqual(
      expect.arrayContaining(['@openfga', '@bufbuild']),
    );
  },
);
