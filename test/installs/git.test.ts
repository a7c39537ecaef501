import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { PACKAGES, ROOT } from '../../scripts/workspace.mjs';
import { NEWEST_PEERS, NPM_INSTALL } from './support/installed.js';
import { testFootprint, testTypes, testUse } from './support/installed.js';
import { commitWorkingTree, readJson, run, suiteFolder, writeApp } from './support/project.js';
import { NEWER_TOOLS, testToolchains } from './support/toolchains.js';

const { peerDependencies } = readJson(ROOT, 'package.json');
const OLDEST_PEERS = ['express', 'typeorm']
  .map((name) => `${name}@${/[\d.]+/.exec(peerDependencies[name])[0]}`)
  .join(' ');

const repository = suiteFolder();
const folder = suiteFolder();

describe('the repository, installed by npm beside the newest Express and TypeORM', () => {
  beforeAll(async () => {
    writeApp(folder, () => 'ketone');
    await run(folder, `${NPM_INSTALL} "${await commitWorkingTree(repository)}" ${NEWEST_PEERS}`);
  });

  test('is one package, which needs no other of ours', () => {
    const modules = join(folder, 'node_modules');
    expect(readdirSync(modules).filter((name) => name.includes('ketone'))).toEqual(['ketone']);
    expect(
      readdirSync(join(modules, 'ketone'))
        .filter((name) => name !== 'node_modules')
        .sort(),
    ).toEqual(['LICENSE', 'README.md', 'dist', 'package.json']);
  });

  test('exports the values that the API reports list, and no others', async () => {
    const reports = PACKAGES.map((name) => readFileSync(join(ROOT, 'api', `${name}.api.md`), 'utf8')).join(
      '',
    );
    const listed = Array.from(
      reports.matchAll(/^export (?:function|class|const) (\w+)/gm),
      ([, name]) => name,
    );
    const exported = await run(folder, `node -p "Object.keys(require('ketone')).join()"`);
    expect(exported.trim().split(',').sort()).toEqual([...new Set(listed)].sort());
    // This fails if Node does not find one of the names for `import`.
    await run(folder, `node --input-type=module -e "import { ${exported.trim()} } from 'ketone'"`);
  });

  testUse(folder, 'ketone');
  testTypes(folder);
  testFootprint(folder);
  testToolchains(folder, NEWER_TOOLS, () => 'ketone');
});

describe('the same project, moved to the oldest Express 4 and TypeORM 0.3 that it admits', () => {
  beforeAll(() => run(folder, `${NPM_INSTALL} ${OLDEST_PEERS}`));

  testUse(folder, 'ketone');
});
