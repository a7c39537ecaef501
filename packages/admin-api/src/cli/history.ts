import type { ModelName } from '@ketone/engine';
import { KetoneError } from '@ketone/engine';
import { invalid, printable, quote } from '@ketone/engine/internal/errors';
import type { ChangeCounts, HistoryEntry } from '../store/history-entry.js';
import { print, say, toJson, withProgress } from './terminal.js';
import { withDestination, type DestinationOptions } from './transfer/destination.js';
import { showImpact } from './transfer/impact.js';

type Filter = 'before' | 'limit' | 'id' | 'member' | 'actor' | 'since' | 'until';

export interface HistoryOptions extends DestinationOptions, Partial<Record<Filter, string>> {
  model?: ModelName;
  json?: boolean;
}

export interface RevertOptions extends DestinationOptions {
  dryRun?: boolean;
  force?: boolean;
  /** The store checks the names. */
  model?: ModelName[];
}

function readNumber(text: string, field: string): number {
  if (!/^\d{1,15}$/.test(text)) throw invalid(field, 'must be a whole number');
  return Number(text);
}

export async function printHistory(options: HistoryOptions): Promise<void> {
  const { model, id, member, actor, since, until } = options;
  const [before, limit] = (['before', 'limit'] as const).map((name) =>
    options[name] === undefined ? undefined : readNumber(options[name], `--${name}`),
  );
  const query = { before, limit, model, id, member, actor, since, until };
  const entries = await withDestination(options, 'read', (destination) => destination.history(query));
  if (options.json) print(toJson(entries));
  else for (const entry of entries) print(printable(lineOf(entry)));
  if (entries.length === 0) say('The history has no such changes.');
}

function lineOf(entry: HistoryEntry): string {
  const { first, last, time, actor, operation, target, within, counts, changes } = entry;
  const [change] = changes;
  const about = first === last && change ? [change.id, change.member ?? []].flat().map(quote) : [];
  return [
    first === last ? first : `${first}-${last}`,
    time,
    actor === null ? '-' : quote(actor),
    [operation, target ?? [], within ? 'within' : []].flat().join(' '),
    [counts.map(describeCounts).join('; '), ...about].join(' '),
  ].join('  ');
}

function describeCounts({ model, collection, ...counts }: ChangeCounts): string {
  const parts = Object.entries(counts).flatMap(([effect, count]) => (count > 0 ? `${count} ${effect}` : []));
  return `${model} ${collection}: ${parts.join(', ')}`;
}

export async function revert(
  operation: 'undo' | 'restore',
  text: string,
  options: RevertOptions,
): Promise<void> {
  const revision = readNumber(text, 'revision');
  const { dryRun = false, force = false, model: models } = options;
  // A mistyped DSN must not create a store.
  await withDestination(options, 'read', async (destination, name) => {
    const report = await withProgress('Taking changes back', () =>
      operation === 'undo'
        ? destination.undo(revision, { dryRun, force, impact: dryRun })
        : destination.restore(revision, { dryRun, force, impact: dryRun, models }),
    ).catch(nameTheFlag);
    if (!process.stdout.isTTY) print(toJson(report));
    for (const { model, collection, created, updated, deleted } of report.collections)
      say(
        `${model} ${collection}: ${created.length} created, ${updated.length} updated, ${deleted.length} deleted`,
      );
    if (report.impact) showImpact(report.impact);
    if (report.collections.length === 0) say(`There is nothing to change in ${name}.`);
    else if (dryRun) say(`This was a dry run: nothing was written to ${name}.`);
    else say(`Written to ${name}. "ketone undo ${report.revision}" takes this back.`);
  });
}

function nameTheFlag(error: unknown): never {
  if (!(error instanceof KetoneError) || error.field !== 'force') throw error;
  throw new KetoneError(error.code, error.message.replace('force:', '--force'));
}
