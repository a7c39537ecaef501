import { cp, mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const here = fileURLToPath(new URL('.', import.meta.url));
const outdir = join(here, '..', 'dist', 'console');

await mkdir(outdir, { recursive: true });
await build({
  absWorkingDir: here,
  entryPoints: [
    { in: 'main.tsx', out: 'console' },
    { in: 'styles/index.css', out: 'console' },
  ],
  outdir,
  bundle: true,
  minify: true,
  format: 'esm',
  target: ['chrome120', 'firefox121', 'safari17.2'],
  logLevel: 'warning',
});
await cp(join(here, 'static'), outdir, { recursive: true });

// The bundle holds Preact, whose licence must travel with it.
const licence = await readFile(new URL('LICENSE', import.meta.resolve('preact/package.json')), 'utf8');
await writeFile(join(outdir, 'licenses.txt'), `console.js includes Preact.\n\n${licence}`);
