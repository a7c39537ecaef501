import { KetoneError, quote } from '../errors.js';
import { isRecord } from './json.js';
import { suggest } from './suggest.js';

export function misconfigured(message: string): KetoneError {
  return new KetoneError('invalid_config', message);
}

/** Refuses an unknown option, since a misspelt one would silently leave a protection off. */
export function checkOptions(options: unknown, caller: string, names: readonly string[]): void {
  if (!isRecord(options)) throw misconfigured(`${caller} takes an object of options`);
  const unknown = Object.keys(options).find((name) => !names.includes(name));
  if (unknown !== undefined) {
    throw misconfigured(`${caller} has no option ${quote(unknown)}; ${suggest(unknown, names)}`);
  }
}
