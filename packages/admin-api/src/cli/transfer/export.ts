import { readChoice } from '@ketone/engine/internal/input';
import { Document, visit } from 'yaml';
import { toStoreFile } from '../openfga/store-file.js';
import { escapeControls, print, say, sayWarning, toJson, withProgress } from '../terminal.js';
import { withDestination, type DestinationOptions } from './destination.js';

export interface ExportOptions extends DestinationOptions {
  format: string;
}

export async function exportAll(options: ExportOptions): Promise<void> {
  const format = readChoice(options.format.toLowerCase(), '--format', ['json', 'yaml', 'fga']);
  await withDestination(options, 'read', async (destination, name) => {
    const text = await withProgress('Exporting', async () => {
      const document = await destination.export();
      if (format === 'fga') return toStoreFile(document, sayWarning);
      return format === 'yaml' ? toYaml(document) : toJson(document);
    });
    print(text);
    say(`Exported ${name}.`);
  });
}

/** Quotes all text that any YAML reader, old or new, could take for something else. */
export function toYaml(value: unknown): string {
  const document = new Document(value, { aliasDuplicateObjects: false, compat: 'yaml-1.1' });
  visit(document, {
    Scalar(_key, scalar) {
      if (typeof scalar.value === 'string' && !/^\w[ -~]*$/.test(scalar.value)) scalar.type = 'QUOTE_DOUBLE';
    },
  });
  return escapeControls(document.toString({ lineWidth: 0, doubleQuotedAsJSON: true }).trimEnd());
}
