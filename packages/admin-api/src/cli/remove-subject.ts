import { quote } from '@ketone/engine/internal/errors';
import { readId } from '@ketone/engine/internal/input';
import { counted, print, say, sayWarning, toJson, withProgress } from './terminal.js';
import { withDestination, type DestinationOptions } from './transfer/destination.js';

export interface RemoveOptions extends DestinationOptions {
  dryRun?: boolean;
}

export async function removeSubject(subject: string, options: RemoveOptions): Promise<void> {
  readId(subject, 'subject');
  const dryRun = options.dryRun ?? false;
  // With a mistyped DSN, a removal from a new and empty store would look like a success.
  await withDestination(options, 'read', async (destination, name) => {
    const report = await withProgress('Removing', () => destination.removeSubject(subject, { dryRun }));
    const { removed, kept, copied, wildcards, warnings } = report;
    print(toJson(report));
    say(
      `${quote(subject)}: ${counted(removed.length, 'grant')} removed, ${counted(kept.length, 'deny', 'denies')} kept, ${copied.length} copied.`,
    );
    if (wildcards.length > 0)
      sayWarning(`they are still admitted by ${counted(wildcards.length, 'wildcard')}`);
    warnings.forEach(sayWarning);
    if (dryRun) say(`This was a dry run: nothing was written to ${name}.`);
  });
}
