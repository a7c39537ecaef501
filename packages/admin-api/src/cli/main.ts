#!/usr/bin/env node
import { CommanderError } from 'commander';
import { createProgram } from './program.js';

// A reader such as `head` may leave early, and a server outlives whoever reads its log.
process.stderr.on('error', () => undefined);
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') void fail(error);
});

async function fail(error: unknown): Promise<void> {
  const isUsage = error instanceof CommanderError;
  process.exitCode = isUsage ? error.exitCode : 1;
  if (isUsage && /^commander\.(help|version)/.test(error.code)) return;
  const { say, sayError, withoutPassword } = await import('./terminal.js');
  if (isUsage) say(withoutPassword(error.message).replace('\n', ' '));
  else sayError(error);
}

createProgram().parseAsync().catch(fail);
