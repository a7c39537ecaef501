import type { ModelName } from '@ketone/engine';
import { interleave, start } from '../harness/processes.js';
import { findReleases, type Release } from '../harness/releases.js';
import { atMostTimes, count, duration, type Figures, type Target } from '../report/figures.js';
import { MODEL_NAMES, type RuleModelName } from '../workloads/models.js';

const SIZES = [1000, 100_000] as const;

export async function models(): Promise<Figures> {
  const cells = new Map<ModelName, string[]>(MODEL_NAMES.map((model) => [model, [`\`${model}\``]]));
  const targets: Target[] = [];
  const checkouts = findReleases();
  for (const documents of SIZES) {
    const plan = { title: `Checks in each model at ${count(documents)} documents`, rounds: 5, processes: 3 };
    const keys = MODEL_NAMES.flatMap((model) => [model, `${model} 0.1.0`] as const);
    const results = await interleave(plan, keys, (key) => {
      const [model, release] = key.split(' ') as [RuleModelName, Release?];
      return start('checks', { model, documents, ...(release && { checkout: checkouts[release] }) });
    });
    for (const model of MODEL_NAMES) {
      cells.get(model)?.push(duration(results[model].ns));
      const what = `\`${model}\` check against \`glob\`, at ${count(documents)}`;
      if (model !== 'glob') targets.push(atMostTimes(what, results[model].ns / results.glob.ns, 5));
      const change = results[model].ns / results[`${model} 0.1.0`].ns;
      targets.push(atMostTimes(`\`${model}\` check against 0.1.0, at ${count(documents)}`, change, 1));
    }
  }
  for (const model of MODEL_NAMES) {
    const results = await interleave({ title: `Puts in ${model}`, rounds: 5 }, SIZES, (documents) =>
      start('writes', { model, documents }),
    );
    cells.get(model)?.push(...SIZES.map((size) => duration(results[size].putNs)));
    const growth = results[100_000].putNs / results[1000].putNs;
    targets.push(atMostTimes(`\`${model}\` put, 100,000 against 1,000`, growth, 5));
  }
  const head = [
    'Model',
    ...['Check', 'Put'].flatMap((what) => SIZES.map((size) => `${what} at ${count(size)}`)),
  ];
  return { tables: [{ caption: 'By the number of documents:', head, rows: [...cells.values()] }], targets };
}
