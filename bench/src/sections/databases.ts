import { DATABASES, type DatabaseName } from '../harness/databases.js';
import { showProgress } from '../harness/progress.js';
import { atMostTimes, count, duration, megabytes, rounded, type Figures } from '../report/figures.js';
import type { Table, Target } from '../report/figures.js';
import { SIZES, measureDelay, measureLoading, measureMembership, measureWrites } from './store-measures.js';

export async function databases(): Promise<Figures> {
  const loading: Table = {
    caption: 'Import and start-up:',
    head: ['Database and policies', 'Import', 'Import peak', 'Start-up', 'Start-up peak', 'Heap kept'],
    rows: [],
  };
  const running: Table = {
    caption: 'Writes, and the delay until another instance obeys one:',
    head: ['Database', 'Writes a second', 'Median delay', 'p99 delay', 'Member added to 100,000'],
    rows: [],
  };
  const targets: Target[] = [];

  for (const name of Object.keys(DATABASES) as DatabaseName[]) {
    const variable = DATABASES[name]?.variable;
    if (variable && !process.env[variable]) {
      running.rows.push([`${name}: skipped without ${variable}`]);
      continue;
    }
    const { imports, starts } = await measureLoading(name);
    for (const size of SIZES) {
      const cells = [imports[size], starts[size]].flatMap((s) => [
        duration(s.ms * 1e6),
        megabytes(s.peakBytes),
      ]);
      loading.rows.push([`${name}, ${count(size)}`, ...cells, megabytes(starts[size].heapBytes)]);
    }
    for (const [step, { 10_000: small, 100_000: large }] of [
      ['import', imports],
      ['start-up', starts],
    ] as const) {
      const memory = Math.max(large.peakBytes / small.peakBytes, large.heapBytes / small.heapBytes);
      targets.push(
        atMostTimes(`${name}: ${step} time, 100,000 against 10,000`, large.ms / small.ms, 15),
        atMostTimes(`${name}: ${step} memory, 100,000 against 10,000`, memory, 15),
      );
    }

    showProgress(`${name}: writes, delay and members`);
    const perSecond = await measureWrites(name);
    const { median, p99 } = await measureDelay(name);
    const member = await measureMembership(name);
    running.rows.push([
      name,
      rounded(perSecond),
      ...[median, p99, member.ms].map((ms) => duration(ms * 1e6)),
    ]);
    targets.push(
      { what: `${name}: p99 delay`, value: p99, bound: 'at most', must: 500, unit: ' ms' },
      {
        what: `${name}: membership rows for one member`,
        value: member.rows,
        bound: 'at most',
        must: 1,
        unit: '',
      },
    );
  }
  return { tables: [loading, running], targets };
}
