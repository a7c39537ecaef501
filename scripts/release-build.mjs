import { cpSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import ts from 'typescript';
import { PACKAGES, ROOT, remove, run } from './workspace.mjs';

const DIST = join(ROOT, 'dist');

/**
 * Builds the three packages, and from them the single package `ketone` in dist/.
 * @param {{ checkTypes: boolean }} options
 */
export function buildRelease({ checkTypes }) {
  // The compiler leaves the output of a deleted source behind.
  for (const name of PACKAGES) remove(`packages/${name}/dist`);
  const projects = PACKAGES.map((name) => `packages/${name}`).join(' ');
  run(`tsc --build ${projects}${checkTypes ? '' : ' --noCheck'}`);
  run('node packages/admin-api/console/build.mjs');
  joinPackages();
}

function joinPackages() {
  remove('dist');
  for (const name of PACKAGES) {
    // Each keeps its dist/ folder, since the console's files are found through it.
    const copy = join(DIST, name, 'dist');
    cpSync(join(ROOT, 'packages', name, 'dist'), copy, {
      recursive: true,
      filter: (path) => !path.endsWith('.tsbuildinfo'),
    });
    for (const file of readdirSync(copy, { recursive: true, encoding: 'utf8' })) {
      if (/\.(js|d\.ts)$/.test(file)) importSiblingsByPath(join(copy, file));
    }
  }
  const entries = PACKAGES.map((name) => `'./${name}/dist/index.js'`);
  // Node recognizes this form, and so offers each name to `import` too.
  const spreads = entries.map((entry) => `...require(${entry})`).join(', ');
  writeFileSync(join(DIST, 'index.js'), `module.exports = { ${spreads} };\n`);
  writeFileSync(join(DIST, 'index.d.ts'), entries.map((entry) => `export * from ${entry};\n`).join(''));
  // The root's own scripts are ES modules.
  writeFileSync(join(DIST, 'package.json'), '{ "type": "commonjs" }\n');
}

/** @param {string} file */
function importSiblingsByPath(file) {
  let text = readFileSync(file, 'utf8');
  // From the last to the first, so that the positions stay true.
  for (const { fileName, pos } of ts.preProcessFile(text, true, true).importedFiles.reverse()) {
    const [, name, entry = 'index'] = /^@ketone\/([^/]+)(?:\/(.+))?$/.exec(fileName) ?? [];
    if (name === undefined) continue;
    const path = relative(dirname(file), join(DIST, name, 'dist', `${entry}.js`)).replaceAll(sep, '/');
    text = text.slice(0, pos) + text.slice(pos).replace(fileName, path);
  }
  writeFileSync(file, text);
}
