import { inSlices } from '../slices.js';
import { parseLongJson } from './json.js';
import type { Source } from './source.js';
import { FileError, lineAt, type TextFile } from './text.js';

/** The values in a JSON or YAML file. */
export async function parseData(file: TextFile): Promise<Source[]> {
  requireUnicode(file);
  if (/\.toml$/i.test(file.name))
    throw new FileError(file.name, 1, 'TOML is not read; write the same keys in YAML or JSON');
  if (/\.jsonl?$/i.test(file.name)) return inSlices(parseLongJson(file));
  try {
    if (/^\s*[[{]/.test(file.text)) return await inSlices(parseLongJson(file));
  } catch {
    // YAML can start with a bracket too.
  }
  return (await import('./yaml.js')).parseYaml(file);
}

export function requireUnicode(file: TextFile): TextFile {
  if (!file.isLegacy) return file;
  const line = lineAt(file.text, file.text.search(/[^\0-\x7f]/));
  throw new FileError(file.name, line, 'this is not UTF-8; save the file as UTF-8');
}

/** The one value in a file, if it is not empty. */
export async function parseSingle(file: TextFile): Promise<Source | undefined> {
  const [first, second] = await parseData(file);
  if (second) throw second.fault('a second document starts here, but this file takes only one');
  return first;
}
