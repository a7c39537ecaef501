import { invalid } from '@ketone/engine/internal/errors';
import { addFile } from '../../files/add-file.js';
import { Batch } from '../../files/batch.js';
import { readHints, type GivenHints } from '../../files/kinds/kind.js';
import { readText } from '../read-file.js';
import { say, withProgress } from '../terminal.js';
import { withDestination, type DestinationOptions } from './destination.js';
import { showReport } from './summary.js';

export interface ImportFilesOptions extends DestinationOptions, GivenHints {
  replace?: boolean;
  dryRun?: boolean;
  encoding?: string;
}

export async function importFiles(paths: string[], options: ImportFilesOptions): Promise<void> {
  const batch = new Batch();
  const hints = readHints(options, (hint) => `--${hint}`);
  for (const path of paths) {
    await withProgress(`Reading ${path}`, async () =>
      addFile(await readText(path, options.encoding), batch, hints),
    );
  }
  if (batch.isEmpty) throw invalid('', 'The files hold nothing to import');

  const mode = options.replace ? 'replace' : 'merge';
  const dryRun = options.dryRun ?? false;
  await withDestination(
    options,
    dryRun ? 'dry-run' : 'write',
    async (destination, name) => {
      const report = await withProgress('Importing', () =>
        batch.submit((document) => destination.import(document, { mode, dryRun })),
      );
      showReport(report);
      say(dryRun ? `This was a dry run: nothing was written to ${name}.` : `Imported into ${name}.`);
    },
    batch.appConditionTypes,
  );
}
