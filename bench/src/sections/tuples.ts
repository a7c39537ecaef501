import { configuredServers } from '../harness/databases.js';
import { atMostTimes, count, duration, megabytes, rounded } from '../report/figures.js';
import type { Figures, Table, Target } from '../report/figures.js';
import { withTuples } from './tuple-measures.js';

/** What ten times the tuples cost at start-up. */
export async function tuples(small = 500_000, large = 5_000_000): Promise<Figures> {
  const table: Table = {
    caption: 'Start-up, to the first 1,000 right answers:',
    head: [
      'Database and tuples',
      'Time',
      'Heap kept',
      'Peak of the process',
      'Tuples for each GB of the peak',
    ],
    rows: [],
  };
  const targets: Target[] = [];
  for (const name of configuredServers()) {
    const [few, many] = await withTuples(
      name,
      async (read) => [await read('store', small), await read('store', large)] as const,
    );
    for (const [size, { ms, heapBytes, peakBytes }] of [
      [small, few],
      [large, many],
    ] as const) {
      const perGigabyte = rounded(size / (peakBytes / 2 ** 30));
      table.rows.push([
        `${name}, ${count(size)}`,
        duration(ms * 1e6),
        megabytes(heapBytes),
        megabytes(peakBytes),
        perGigabyte,
      ]);
    }
    const sizes = `${count(large)} tuples against ${count(small)}`;
    const memory = Math.max(many.heapBytes / few.heapBytes, many.peakBytes / few.peakBytes);
    targets.push(
      atMostTimes(`${name}: time, ${sizes}`, many.ms / few.ms, 15, 11),
      atMostTimes(`${name}: memory, ${sizes}`, memory, 15, 11),
    );
  }
  return { tables: [table], targets };
}
