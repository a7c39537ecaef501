import { sep } from 'node:path';
import { vi } from 'vitest';
import { openStore } from '@ketone/admin-api';
import { Batch } from '../../src/files/batch.js';
import { addFile } from '../../src/files/add-file.js';
import { readText } from '../../src/cli/read-file.js';
import { workspace } from './cli.js';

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
