import { interleave, start } from '../harness/processes.js';
import { atMostTimes, count, duration, megabytes, type Figures } from '../report/figures.js';

const SIZES = [100_000, 1_000_000] as const;

export async function load(): Promise<Figures> {
  const plan = { title: 'Loading 100,000 and 1,000,000 policies', rounds: 1, processes: 3 };
  const results = await interleave(plan, SIZES, (policies) => start('load', { policies }));
  const { 100_000: small, 1_000_000: large } = results;
  const kilobytes = small.bytes / 100_000 / 1024;
  return {
    tables: [
      {
        caption: 'Loading an empty engine:',
        head: ['Policies', 'Time', 'Heap'],
        rows: SIZES.map((size) => [
          count(size),
          duration(results[size].ms * 1e6),
          megabytes(results[size].bytes),
        ]),
      },
    ],
    targets: [
      {
        what: 'Heap per policy, at 100,000',
        value: kilobytes,
        bound: 'at most',
        must: 2,
        aim: 1,
        unit: ' KB',
      },
      atMostTimes('Time, 1,000,000 against 100,000', large.ms / small.ms, 15),
      atMostTimes('Heap, 1,000,000 against 100,000', large.bytes / small.bytes, 15),
    ],
  };
}
