import { sep } from 'node:path';
import { vi } from 'vitest';
import { openStore } from '@ketone/admin-api';
import { Batch } from '../../src/files/batch.js';
import { addFile } from '../../src/files/add-file.js';
import { readText } from '../../src/cli/read-file.js';
import { workspace } from './cli.js';
import { serveAdmin } from './http.js';

/**
 * Does what `ketone import` does with one file, without the cost of a process.
 * Gives the stored `models` or the `error`, and the `warnings`.
 */
export async function importFile(name, content, hints = {}) {
  const path = workspace().write(name, content);
  const withoutFolder = (text) => text.replaceAll(path.slice(0, path.lastIndexOf(sep) + 1), '').trimEnd();
  const warnings = [];
  const stderr = vi.spyOn(process.stderr, 'write').mockImplementation((text) => {
    warnings.push(withoutFolder(text));
    return true;
  });
  const store = await openStore({ dsn: 'memory' });
  try {
    const batch = new Batch();
    await addFile(await readText(path), batch, { spell: (hint) => `--${hint}`, ...hints });
    await batch.submit((document) => store.import(document));
    return { models: (await store.export()).models, warnings };
  } catch (error) {
    return { error: withoutFolder(error.message), warnings };
  } finally {
    stderr.mockRestore();
    await store.close();
  }
}

/** The same as `importFile`, through the import route. */
export async function importOverHttp(name, content, { principals = [], ...hints } = {}) {
  const { call, store } = await serveAdmin();
  const query = new URLSearchParams([
    ...Object.entries({ name, ...hints }),
    ...principals.map((one) => ['principal', one]),
  ]);
  const { body } = await call('PUT', `/engines/import?${query}`, content, {
    'content-type': 'application/octet-stream',
  });
  if (body.error) return { error: body.error.message, warnings: [] };
  return { models: (await store.export()).models, warnings: body.warnings.map((text) => `warning: ${text}`) };
}

export const BOTH_WAYS = [
  ['the command', importFile],
  ['the import route', importOverHttp],
];
