import { interleave, start } from '../harness/processes.js';
import { atMostTimes, count, duration, megabytes, type Figures, type Target } from '../report/figures.js';
import { COSTLY_CASES, type CostlyName } from '../workloads/costly.js';

const NAMES = Object.keys(COSTLY_CASES) as CostlyName[];
const CALLS = ['write', 'check', 'explain'] as const;
const DEPTHS = [2000, 16_000] as const;

export async function cost(): Promise<Figures> {
  const results = await interleave({ title: 'Costly inputs', rounds: 1, processes: 3 }, NAMES, (name) =>
    start('cost', { name }),
  );
  const worst = (figure: keyof (typeof results)[CostlyName]): number =>
    Math.max(...NAMES.map((name) => results[name][figure]));
  const targets: Target[] = [
    ...CALLS.map((call): Target => ({
      what: `The slowest ${call}`,
      value: worst(call),
      bound: 'at most',
      must: 100,
      unit: ' ms',
    })),
    { what: 'The most memory, in MB', value: worst('bytes') / 2 ** 20, bound: 'at most', must: 64, unit: '' },
  ];
  const calls = NAMES.map((name) => [
    name,
    String(COSTLY_CASES[name]().answer),
    ...CALLS.map((call) => duration(results[name][call] * 1e6)),
    megabytes(results[name].bytes),
  ]);

  const listings: string[][] = [];
  for (const listing of ['subjects', 'permissions', 'filter'] as const) {
    const title = `\`${listing}\``;
    const times = await interleave({ title, rounds: 11 }, DEPTHS, (depth) =>
      start('listings', { listing, depth }),
    );
    listings.push([title, ...DEPTHS.map((depth) => duration(times[depth].ms * 1e6))]);
    targets.push(atMostTimes(`${title}: 8 times as many roles`, times[16_000].ms / times[2000].ms, 24, 12));
  }
  return {
    tables: [
      {
        caption: 'The first call in a new process:',
        head: ['Input', 'Answer', 'Write', 'Check', 'Explain', 'Memory'],
        rows: calls,
      },
      { caption: 'Time for one listing:', head: ['Roles in a chain', ...DEPTHS.map(count)], rows: listings },
    ],
    targets,
  };
}
