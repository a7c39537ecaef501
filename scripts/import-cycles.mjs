// Fails if files under the given folders import each other in a cycle. Imports of types and import() count too, which
// ESLint's plugins leave out.
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';

/**
 * @param {string} folder
 * @returns {string[]}
 */
function sourceFiles(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return ['node_modules', 'dist'].includes(entry.name) ? [] : sourceFiles(path);
    return /\.([cm]?[jt]s|tsx)$/.test(entry.name) ? [path] : [];
  });
}

/**
 * The files that `file` imports by a relative path. An import of `./a.js` may mean `a.ts` or `a.tsx`.
 * @param {string} file
 */
function importsOf(file) {
  const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8'), true, true);
  const paths = importedFiles
    .filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => join(dirname(file), fileName))
    .flatMap((path) => [path, path.replace(/js$/, 'ts'), path.replace(/js$/, 'tsx')]);
  return new Set(paths.filter(existsSync));
}

/** @param {Map<string, Set<string>>} imports */
function findCycles(imports) {
  /** @type {string[][]} */
  const cycles = [];
  const visited = new Set();
  /**
   * @param {string} file
   * @param {string[]} importers The chain of imports that led to `file`.
   */
  const visit = (file, importers) => {
    if (importers.includes(file)) cycles.push([...importers.slice(importers.indexOf(file)), file]);
    if (visited.has(file)) return;
    visited.add(file);
    for (const imported of imports.get(file) ?? []) visit(imported, [...importers, file]);
  };
  for (const file of imports.keys()) visit(file, []);
  return cycles;
}

const files = process.argv.slice(2).flatMap(sourceFiles);
for (const cycle of findCycles(new Map(files.map((file) => [file, importsOf(file)])))) {
  console.error(`Import cycle: ${cycle.join('\n  -> ')}`);
  process.exitCode = 1;
}
