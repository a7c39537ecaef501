const started = Date.now();

/** One line that is rewritten on a terminal, and a line for each step in a log. */
export function showProgress(step: string, detail?: string): void {
  const seconds = Math.round((Date.now() - started) / 1000);
  const line = `[${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}] ${step}`;
  if (process.stderr.isTTY) {
    clearProgress();
    process.stderr.write(`${line}${detail ? `: ${detail}` : ''}`.slice(0, process.stderr.columns - 1));
  } else if (detail === undefined) {
    process.stderr.write(`${line}\n`);
  }
}

export function clearProgress(): void {
  if (!process.stderr.isTTY) return;
  process.stderr.cursorTo(0);
  process.stderr.clearLine(0);
}
