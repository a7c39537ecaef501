import { invalid, printable } from '@ketone/engine/internal/errors';
import { parseData } from '../../files/data.js';
import { holdsModel } from '../../files/relations/store-file.js';
import type { Source } from '../../files/source.js';
import { loadConfig, type GlobalOptions } from '../config/load.js';
import { readText } from '../read-file.js';
import { print, withProgress } from '../terminal.js';
import type { Case } from './case.js';
import { readOpenFgaSuite } from './openfga-suite.js';
import { readSuite } from './suite.js';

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
      const read = isOpenFgaFile(source) ? readOpenFgaSuite : readSuite;
      const cases = await withProgress(`Loading ${path}`, () =>
        read(source, { encoding: options.encoding, strict }),
      );
      const failures = cases.flatMap(failureOf);
      for (const failure of failures) print(printable(`FAIL ${failure}`));
      total += cases.length;
      failed += failures.length;
    }
  }
  if (total === 0) throw invalid('', 'The files hold no assertions');
  print(`${total - failed} passed, ${failed} failed`);
  if (failed > 0) process.exitCode = 1;
}

function isOpenFgaFile(source: Source): boolean {
  return holdsModel(source) || /\.fga\.ya?ml$/i.test(source.file.name);
}

function failureOf({ source, name, failure }: Case): string | string[] {
  const problem = source.read(failure);
  return problem === undefined ? [] : `${source.place}: ${name}: ${problem}`;
}
