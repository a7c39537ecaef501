#!/usr/bin/env node
import { createProgram } from './program.js';

// A reader such as `head` may leave early, and a server outlives whoever reads its log.
process.stderr.on('error', () => undefined);
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') void fail(error);
});

async function fail(error: unknown): Promise<void> {
  process.exitCode = 1;
  (await import('./terminal.js')).sayError(error);
}

createProgram().parseAsync().catch(fail);
