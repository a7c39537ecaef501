import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../../scripts/workspace.mjs';
import { startSaas } from './support/saas.js';

const SOURCE = join(ROOT, 'examples/saas/src');
const read = (name) => readFileSync(join(SOURCE, name), 'utf8');
const FILES = readdirSync(SOURCE, { recursive: true }).filter((name) => name.endsWith('.ts'));

test('the authorization code has at most 40 lines, with its imports', () => {
  const lines = read('access.ts').split('\n');
  expect(lines.filter((line) => !/^\s*(\/\/.*|\/\*\*.*\*\/)?$/.test(line)).length).toBeLessThanOrEqual(40);
});

test("the other files use Ketone only for guards, for a list's filter and for the demo data", () => {
  const others = FILES.filter((name) => !['access.ts', 'demo-data.ts'].includes(name))
    .map(read)
    .join('\n');
  const imported = Array.from(others.matchAll(/import \{ (.*) \} from '@ketone/g), ([, names]) => names);
  expect(new Set(imported)).toEqual(new Set(['requirePermission', 'whereAllowed']));
  expect(others).not.toMatch(/\bstore\.\w|req\.(can|authorize|allowedActions)\b/);
});

test("the guide's code is the example's own, and it shows every line of the schema and of access.ts", () => {
  const guide = readFileSync(join(ROOT, 'docs/getting-started.md'), 'utf8');
  const blocks = Array.from(guide.matchAll(/^```ts\n\/\/ (\S+)\n(.*?)^```/gms));
  expect(blocks).toHaveLength(guide.match(/^```ts/gm).length);
  for (const [, name, code] of blocks) expect(read(name)).toContain(code);
  const lines = `${read('schema.ts')}${read('access.ts')}`.split('\n');
  expect(lines.filter((line) => !/^\/[/*]/.test(line) && !guide.includes(line))).toEqual([]);
});

test('a DSN that cannot hold the rows stops the start, and says why', async () => {
  await expect(startSaas({ DSN: 'memory' })).rejects.toThrow('The app cannot start: DSN must start with');
});
