import type { Path } from './source.js';
import { FileError, lineAt, type TextFile } from './text.js';

/** Whether a whole number has more digits than survive being read and printed again. */
export function isRounded(written: string): boolean {
  if (written.length < 16 || !/^[+-]?\d+(\.0+)?$/.test(written)) return false;
  const digits = (text: string): string => text.replace(/e.*|\D/g, '').replace(/^0+/, '');
  const [given, kept] = [digits(written), digits(String(Number(written)))];
  return given !== kept.padEnd(given.length, '0');
}

/**
 * Inside a condition, a rounded number is an error: the condition would compare with a number that its author did
 * not write.
 */
export function reportRounded(file: TextFile, offset: number, written: string, path: Path): void {
  const problem = `the number ${written.slice(0, 40)} would be rounded to ${Number(written)}; put it in quotes`;
  const isInCondition = path.some((step) => /^conditions?$/i.test(String(step)));
  if (isInCondition) throw new FileError(file.name, lineAt(file.text, offset), problem);
  file.warn(() => `${file.name}:${lineAt(file.text, offset)}: ${problem}`);
}
