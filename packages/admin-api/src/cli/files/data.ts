import { parseJson } from './json.js';
import type { Source } from './source.js';
import { faultAt, lineAt, type TextFile } from './text.js';
import { parseYaml } from './yaml.js';

/** The values in a JSON or YAML file. */
export function parseData(file: TextFile): Source[] {
  if (file.isLegacy) {
    const line = lineAt(file.text, file.text.search(/[^\0-\x7f]/));
    throw faultAt(file.name, line, 'this is not UTF-8; save the file as UTF-8');
  }
  if (/\.json$/i.test(file.name)) return parseJson(file);
  if (!/^\s*[[{]/.test(file.text)) return parseYaml(file);
  try {
    return parseJson(file);
  } catch {
    return parseYaml(file);
  }
}

/** The one value in a file, if it is not empty. */
export function parseSingle(file: TextFile): Source | undefined {
  const [first, second] = parseData(file);
  if (second) throw second.fault('a second document starts here, but this file takes only one');
  return first;
}
