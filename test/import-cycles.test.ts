import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../examples/express-app/test/support/blog.js';
import { ROOT } from '../scripts/workspace.mjs';

function check(files) {
  const cwd = scratchFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  const script = join(ROOT, 'scripts/import-cycles.mjs');
  return spawnSync(process.execPath, [script, '.'], { cwd, encoding: 'utf8' });
}

test('lint reports a cycle that goes through a type, a re-export and import()', () => {
  const { status, stderr } = check({
    'a.ts': "import type { B } from './b.js';",
    'b.tsx': "export * from './c.js';",
    'c.ts': "export const load = () => import('./a.js');",
  });
  expect(status).toBe(1);
  expect(stderr.match(/\w\.tsx?/g)).toEqual(['a.ts', 'b.tsx', 'c.ts', 'a.ts']);
});

test('two paths to one file are no cycle', () => {
  const files = { 'a.ts': "import './b.js'; import './c.js';", 'b.ts': "import './c.js';", 'c.ts': '' };
  expect(check(files)).toMatchObject({ status: 0, stderr: '' });
});
