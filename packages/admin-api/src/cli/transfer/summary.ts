import type { ImportReport } from '../../store/store.js';

/** One line for each collection that an import names. */
export function summaryOf({ collections }: ImportReport): string[] {
  return collections.map(({ model, collection, created, updated, deleted, unchanged }) => {
    const counts = `${created.length} created, ${updated.length} updated, ${deleted.length} deleted`;
    return `${model} ${collection}: ${counts}, ${unchanged} unchanged`;
  });
}
