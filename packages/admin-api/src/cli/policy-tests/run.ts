import type { Explanation } from '@ketone/engine';
import { invalid, printable, quote } from '@ketone/engine/internal/errors';
import { modelsOf } from '@ketone/engine/internal/state';
import { parseData } from '../../files/data.js';
import { loadConfig, type GlobalOptions } from '../config/load.js';
import { readText } from '../read-file.js';
import { print, withProgress } from '../terminal.js';
import { readSuite, type Suite } from './suite.js';

export interface TestOptions extends GlobalOptions {
  encoding?: string;
}

export async function runTests(paths: string[], options: TestOptions): Promise<void> {
  // Without a reason to read the config, a stray variable such as PORT must not fail the tests.
  const { strict } = options.config || process.env.KETONE_STRICT ? await loadConfig(options) : {};
  let total = 0;
  let failed = 0;
  for (const path of paths) {
    const sources = (await parseData(await readText(path))).flatMap((source) => source.items());
    if (sources.length === 0) throw invalid('', `${path} holds no tests`);
    for (const source of sources) {
      const suite = await withProgress(`Loading ${path}`, () =>
        readSuite(source, { encoding: options.encoding, strict }),
      );
      const failures = failuresOf(suite);
      for (const failure of failures) print(printable(`FAIL ${failure}`));
      total += suite.cases.length;
      failed += failures.length;
    }
  }
  print(`${total - failed} passed, ${failed} failed`);
  if (failed > 0) process.exitCode = 1;
}

function failuresOf({ state, cases }: Suite): string[] {
  const engine = modelsOf(state, () => undefined);
  return cases.flatMap(({ source, name, model, request, allowed }) => {
    if (source.read(() => engine[model].isAllowed(request)) === allowed) return [];
    const expected = allowed ? 'allowed' : 'denied';
    return `${source.place}: ${name}: expected ${expected}, but ${reasonOf(engine[model].explain(request))}`;
  });
}

function reasonOf({ reason, policies, refusal, nearMisses: [nearest] }: Explanation): string {
  if (refusal !== undefined) return `it is denied: ${refusal}`;
  if (reason !== 'no-match') return `it is ${reason} by ${policies.map(quote).join(', ')}`;
  return `nothing allows it${nearest ? ` (${quote(nearest.policy)} fails on the ${nearest.failed})` : ''}`;
}
