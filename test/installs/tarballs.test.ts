import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { PACKAGES, PNPM, ROOT } from '../../scripts/workspace.mjs';
import { NEWEST_PEERS, NPM_INSTALL } from './support/installed.js';
import { testFootprint, testTypes, testUse } from './support/installed.js';
import { readJson, run, suiteFolder, writeApp } from './support/project.js';
import { OLDER_TOOLS, testToolchains } from './support/toolchains.js';

const OLD_PEERS = 'express@4 typeorm@0.3 @types/express@4 @types/node@20';

const { version } = readJson(ROOT, 'package.json');
const tarball = (name) => `"${join(ROOT, 'out', `ketone-${name}-${version}.tgz`)}"`;
const TARBALLS = PACKAGES.map(tarball).join(' ');

test('out/ holds the three tarballs alone', () => {
  expect(readdirSync(join(ROOT, 'out'))).toHaveLength(3);
});

describe.each(PACKAGES)('the tarball of %s', (name) => {
  test('holds the build, the README and the licence, and nothing else', async () => {
    const files = (await run(ROOT, `tar -tzf ${tarball(name)}`)).trim().split(/\r?\n/);
    const others = files.filter((file) => !/^package\/dist\/(console\/.+|.+\.(js|d\.ts))$/.test(file));
    const expected = ['LICENSE', 'README.md', 'package.json'];
    if (name === 'admin-api') expected.push('bin.js');
    expect(new Set(others)).toEqual(new Set(expected.map((file) => `package/${file}`)));
  });

  test('passes publint and Are the Types Wrong', async () => {
    expect(await run(ROOT, `npx --no -- publint run ${tarball(name)} --strict`)).toContain('All good');
    const attw = `attw ${tarball(name)} --no-definitely-typed`;
    expect(await run(ROOT, `npx --no -- ${attw}`)).toContain('No problems found');
  });
});

describe('the tarballs, installed by npm beside Express 4 and TypeORM 0.3', () => {
  const folder = suiteFolder();
  beforeAll(async () => {
    writeApp(folder);
    await run(folder, `${NPM_INSTALL} ${TARBALLS} ${OLD_PEERS}`);
  });

  testUse(folder, '@ketone/admin-api');
  testTypes(folder);
  testFootprint(folder);
  testToolchains(folder, OLDER_TOOLS);
});

describe('the tarballs, installed by pnpm beside the newest Express and TypeORM', () => {
  const folder = suiteFolder();
  beforeAll(async () => {
    writeApp(folder);
    // Without hoisting, a package finds only the dependencies that it declares.
    await run(
      folder,
      `${PNPM} add --config.hoist=false --strict-peer-dependencies ${TARBALLS} ${NEWEST_PEERS}`,
    );
  });

  testUse(folder, '@ketone/admin-api');
  testTypes(folder);
  testFootprint(folder);
});
