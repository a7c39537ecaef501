import { createRequire } from 'node:module';
import { now } from '../harness/measure.js';
import type { Round } from '../harness/round.js';

const require = createRequire(import.meta.url);

/** Times loading the packages in `timed`, after those in `before`. Node caches them, so a process has one round. */
export function prepare({ before, timed }: Record<'before' | 'timed', string[]>): Round<{ ms: number }> {
  for (const name of before) require(name);
  return () => {
    const begin = now();
    for (const name of timed) require(name);
    return { ms: now() - begin };
  };
}
