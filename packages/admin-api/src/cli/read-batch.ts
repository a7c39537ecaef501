import { addFile } from '../files/add-file.js';
import { Batch } from '../files/batch.js';
import { readHints, type GivenHints, type Hints } from '../files/kinds/kind.js';
import { readNamedFile, readText } from './read-file.js';
import { withProgress } from './terminal.js';

export interface FileOptions extends GivenHints {
  encoding?: string | undefined;
}

/** The command's flags, and a way to read the files that a file names. */
export function commandHints(options: FileOptions): Hints {
  return {
    ...readHints(options, (hint) => `--${hint}`),
    readNamedFile: (path) => readNamedFile(path, options.encoding),
  };
}

/** Reads the files on a command line as one import. */
export async function readBatch(paths: readonly string[], options: FileOptions): Promise<Batch> {
  const batch = new Batch();
  const hints = commandHints(options);
  for (const path of paths) {
    await withProgress(`Reading ${path}`, async () =>
      addFile(await readText(path, options.encoding), batch, hints),
    );
  }
  return batch;
}
