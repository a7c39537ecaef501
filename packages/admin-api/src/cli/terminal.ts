import { messageOf, printable } from '@ketone/engine/internal/errors';
import { watchProgress, type Progress } from '../progress.js';

const CLEAR_LINE = '\r\x1b[K';
const SPINNER = '|/-\\';
const SPIN_MS = 150;
let spinning = false;

/** Data goes to stdout. */
export function print(text: string): void {
  if (spinning) process.stderr.write(CLEAR_LINE);
  process.stdout.write(`${text}\n`);
}

/** JSON's quotes leave some characters raw that steer a terminal. Escaping them there keeps the value. */
export function escapeControls(data: string): string {
  return data.replace(/[^\n -~]+/g, printable);
}

export function toJson(value: unknown): string {
  return escapeControls(JSON.stringify(value, null, 2));
}

/** For a message that repeats an argument, which may be a DSN in the wrong place. */
export function withoutPassword(text: string): string {
  return text.replace(/:\/\/.*@/s, '://...@').replace(/(password *=|"passphrase").*?('?)$/is, '$1...$2');
}

/** A message goes to stderr, on one line whatever it holds. */
export function say(message: string): void {
  process.stderr.write(`${spinning ? CLEAR_LINE : ''}${printable(message)}\n`);
}

export function sayWarning(message: string): void {
  say(`warning: ${message}`);
}

export function sayError(error: unknown): void {
  say(`error: ${messageOf(error)}`);
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString('en-US')} ${count === 1 ? one : many}`;
}

function describe(detail: string | Progress): string {
  if (typeof detail === 'string') return detail;
  const { stage, done, total } = detail;
  return `(${stage}: ${done.toLocaleString('en-US')} of ${total.toLocaleString('en-US')})`;
}

/** Shows what is going on while `work` runs, on a terminal only. The store adds how far it is, and so can `work`. */
export async function withProgress<T>(
  label: string,
  work: (report: (detail: string) => void) => T | Promise<T>,
): Promise<T> {
  if (!process.stderr.isTTY) return work(() => undefined);
  let detail: string | Progress = '';
  let turns = 0;
  const draw = (): void => {
    const line = printable(`${SPINNER.charAt(turns++ % SPINNER.length)} ${label} ${describe(detail)}`);
    process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
  };
  const timer = setInterval(draw, SPIN_MS);
  const stopWatching = watchProgress((progress) => (detail = progress));
  spinning = true;
  draw();
  try {
    return await work((text) => (detail = text));
  } finally {
    clearInterval(timer);
    stopWatching();
    spinning = false;
    process.stderr.write(CLEAR_LINE);
  }
}
