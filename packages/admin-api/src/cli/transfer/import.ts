import { MODELS, MODEL_NAMES, invalid, readChoice } from '@ketone/engine/internal';
import { addFile } from '../../files/add-file.js';
import { Batch } from '../../files/batch.js';
import type { Hints } from '../../files/kinds/kind.js';
import { readText } from '../read-file.js';
import { say, withProgress } from '../terminal.js';
import { withDestination, type DestinationOptions } from './destination.js';
import { showReport } from './summary.js';

export interface ImportFilesOptions extends DestinationOptions {
  replace?: boolean;
  dryRun?: boolean;
  model?: string;
  collection?: string;
  principal?: string[];
  encoding?: string;
}

export async function importFiles(paths: string[], options: ImportFilesOptions): Promise<void> {
  const batch = new Batch();
  const hints = readHints(options);
  for (const path of paths) {
    await withProgress(`Reading ${path}`, async () =>
      addFile(await readText(path, options.encoding), batch, hints),
    );
  }
  if (batch.isEmpty) throw invalid('', 'The files hold nothing to import');

  const mode = options.replace ? 'replace' : 'merge';
  const dryRun = options.dryRun ?? false;
  await withDestination(options, dryRun ? 'dry-run' : 'write', async (destination, name) => {
    const report = await withProgress('Importing', () =>
      batch.submit((document) => destination.import(document, { mode, dryRun })),
    );
    showReport(report);
    say(dryRun ? `This was a dry run: nothing was written to ${name}.` : `Imported into ${name}.`);
  });
}

function readHints(options: ImportFilesOptions): Hints {
  const model = options.model === undefined ? undefined : readChoice(options.model, '--model', MODEL_NAMES);
  const { collection, principal: principals } = options;
  if (collection !== undefined) {
    if (!model) throw invalid('--collection', 'needs --model');
    readChoice(collection, '--collection', Object.keys(MODELS[model].collections));
  }
  return { model, collection, principals, spell: (hint) => `--${hint}` };
}
