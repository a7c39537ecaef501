import type { ImportReport } from '../../store/store.js';
import { print, say, toJson } from '../terminal.js';
import { showImpact } from './impact.js';

/** One line for each collection that an import has touched or compared. */
export function summaryOf({ collections }: ImportReport): string[] {
  return collections.flatMap(({ model, collection, created, updated, deleted, unchanged }) => {
    if (created.length + updated.length + deleted.length + unchanged === 0) return [];
    const counts = `${created.length} created, ${updated.length} updated, ${deleted.length} deleted`;
    return `${model} ${collection}: ${counts}, ${unchanged} unchanged`;
  });
}

/** The report lists every id, so on a terminal it would push the warnings out of sight. */
export function showReport(report: ImportReport): void {
  if (!process.stdout.isTTY) print(toJson(report));
  else if (report.dryRun) print(toJson({ ...report, impact: undefined }));
  summaryOf(report).forEach(say);
  if (report.impact) showImpact(report.impact);
}
