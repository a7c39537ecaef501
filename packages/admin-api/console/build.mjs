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

// The licences of the bundled libraries must travel with the bundle.
const licenceOf = (name, file) =>
  readFile(new URL(file, import.meta.resolve(`${name}/package.json`)), 'utf8');
await writeFile(
  join(outdir, 'licenses.txt'),
  `console.js includes Preact.\n\n${await licenceOf('preact', 'LICENSE')}\n` +
    `It also includes jsonc-parser.\n\n${await licenceOf('jsonc-parser', 'LICENSE.md')}`,
);
