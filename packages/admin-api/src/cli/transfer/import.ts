import { invalid } from '@ketone/engine/internal/errors';
import { readBatch, type FileOptions } from '../read-batch.js';
import { say, withProgress } from '../terminal.js';
import { withDestination, type DestinationOptions } from './destination.js';
import { refuseGains } from './impact.js';
import { showReport } from './summary.js';

export interface ImportFilesOptions extends DestinationOptions, FileOptions {
  replace?: boolean;
  dryRun?: boolean;
  failOnGain?: boolean;
}

export async function importFiles(paths: string[], options: ImportFilesOptions): Promise<void> {
  if (options.failOnGain && !options.dryRun) throw invalid('', '--fail-on-gain needs --dry-run');
  const batch = await readBatch(paths, options);
  if (batch.isEmpty) throw invalid('', 'The files hold nothing to import');

  const mode = options.replace ? 'replace' : 'merge';
  const dryRun = options.dryRun ?? false;
  await withDestination(
    options,
    dryRun ? 'dry-run' : 'write',
    async (destination, name) => {
      const report = await withProgress('Importing', () =>
        batch.submit((document) => destination.import(document, { mode, dryRun, impact: dryRun })),
      );
      showReport(report);
      say(dryRun ? `This was a dry run: nothing was written to ${name}.` : `Imported into ${name}.`);
      if (options.failOnGain) refuseGains(report.impact);
    },
    batch.appConditionTypes,
  );
}
