import { quote, suggest } from '@ketone/engine/internal/errors';
import { isAbsent, isObject } from '@ketone/engine/internal/input';
import { parseSingle } from '../../files/data.js';
import type { Source } from '../../files/source.js';
import { readText } from '../read-file.js';
import { sayWarning } from '../terminal.js';
import { FALLBACK_VARIABLES, IDLE_KEYS, KEYS, KEY_NAMES, variablesOf, type Config } from './keys.js';
import { expandVariables } from './variables.js';

/** Other names of keys: Keto's older CORS variables, which it reads from the file too, and that of `openStore()`. */
const OTHER_NAMES = new Map([
  ...Object.entries(FALLBACK_VARIABLES)
    .filter(([, name]) => name.startsWith('CORS_'))
    .map(([key, name]) => [name.toLowerCase(), key] as const),
  ['tableprefix', 'table_prefix'],
]);

export interface GlobalOptions {
  config?: string;
}

/** The flags of a command that opens a store. */
export interface StoreFlags extends GlobalOptions {
  tablePrefix?: string;
}

export function tablePrefixOf({ tablePrefix }: StoreFlags, config: Config): string | undefined {
  return tablePrefix === undefined ? config.table_prefix : KEYS.table_prefix(tablePrefix, '--table-prefix');
}

/** Reads the config, and prints its warnings. */
export async function loadConfig(options: GlobalOptions): Promise<Config> {
  const { config, warnings } = await readConfig(options);
  warnings.forEach(sayWarning);
  return config;
}

/** The environment overrides the file. An empty value counts as none. */
export async function readConfig(options: GlobalOptions): Promise<{ config: Config; warnings: string[] }> {
  const root = options.config === undefined ? undefined : await parseSingle(await readText(options.config));
  const written = new Map<string, Source>();
  if (root) flatten(root, '', written);

  const config: Record<string, unknown> = {};
  for (const key of KEY_NAMES) {
    const fromVariable = (names: (string | undefined)[]): unknown => {
      const name = names.find((candidate) => candidate !== undefined && process.env[candidate]);
      return name === undefined ? undefined : KEYS[key](process.env[name], name);
    };
    const fromFile = (): unknown =>
      written.get(key)?.read((value) => {
        const expanded = expandVariables(value, key);
        return expanded === '' ? undefined : KEYS[key](expanded, key);
      });
    config[key] = fromVariable(variablesOf(key)) ?? fromFile() ?? fromVariable([FALLBACK_VARIABLES[key]]);
  }
  return { config, warnings: warningsOf(written) };
}

/** As in Keto, keys ignore letter case and may be written with dots. */
function flatten(section: Source, prefix: string, written: Map<string, Source>): void {
  if (!isObject(section.value)) {
    const keys = KEY_NAMES.filter((key) => key.startsWith(prefix));
    throw section.fault(`${prefix.slice(0, -1) || 'the config'} must hold keys, such as ${keys[0] ?? ''}`);
  }
  for (const name of Object.keys(section.value)) {
    const key = OTHER_NAMES.get(prefix + name.toLowerCase()) ?? prefix + name.toLowerCase();
    const source = section.at(name);
    // In `{token:secret}` YAML sees one key without a value.
    if (name.includes(':')) throw source.fault('a key needs ": " after it, with the space');
    // Keto's files may say which version of Keto they are for.
    if (isAbsent(source.value) || key === 'version') continue;
    if (KEY_NAMES.some((known) => known.startsWith(`${key}.`))) flatten(source, `${key}.`, written);
    else if (written.has(key)) throw source.fault(`${key} is given twice`);
    else written.set(key, source);
  }
}

function warningsOf(written: ReadonlyMap<string, Source>): string[] {
  const isBelow = (key: string, idle: string): boolean => `${key}.`.startsWith(`${idle}.`);
  const variables = Object.keys(process.env).filter((name) => process.env[name]);
  const given = [...written.keys(), ...variables.map((name) => name.toLowerCase().replaceAll('_', '.'))];
  const idle = IDLE_KEYS.filter((name) => given.some((key) => isBelow(key, name)));
  const warnings = idle.map((key) => `The config key ${key} has no effect in Ketone`);
  for (const [key, source] of written) {
    if (Object.hasOwn(KEYS, key) || idle.some((name) => isBelow(key, name))) continue;
    const hint = suggest(key, [...KEY_NAMES, 'serve', 'serve.cors', 'serve.tls', 'log']);
    const ending = hint.endsWith('?') ? `; ${hint}` : '';
    warnings.push(`${source.place}: the config key ${quote(key)} is unknown and has no effect${ending}`);
  }
  return warnings;
}
