import { interleave, start } from '../harness/processes.js';
import { atMostTimes, count, duration, type Figures } from '../report/figures.js';

const SIZES = [1000, 100_000] as const;
const WRITES = [
  ['Put of a new policy', 'putNs'],
  ['Put over a policy', 'replaceNs'],
  ['Delete', 'deleteNs'],
] as const;

export async function writes(): Promise<Figures> {
  const results = await interleave({ title: 'Puts and deletes', rounds: 11 }, SIZES, (policies) =>
    start('writes', { model: 'glob', policies }),
  );
  return {
    tables: [
      {
        caption: 'Time for one write in memory:',
        head: ['Policies', ...SIZES.map(count)],
        rows: WRITES.map(([what, key]) => [what, ...SIZES.map((size) => duration(results[size][key]))]),
      },
    ],
    targets: WRITES.map(([what, key]) =>
      atMostTimes(`${what}, 100,000 against 1,000`, results[100_000][key] / results[1000][key], 5),
    ),
  };
}
