import { interleave, start } from '../harness/processes.js';
import { atMostTimes, count, duration, megabytes, type Figures, type Target } from '../report/figures.js';

const LABELS = {
  ketone: 'Ketone',
  floor: 'Three Map look-ups',
  sql: 'One SQL query, on SQLite in memory',
  cedar: 'Cedar',
  casbin: 'Casbin',
};
const LISTS = ['resources', 'filter'] as const;

type Name = keyof typeof LABELS;
const NAMES = Object.keys(LABELS) as Name[];

export async function relations(small = 10_000, large = 1_000_000): Promise<Figures> {
  const sizes = [small, large];
  const checks = new Map<number, Partial<Record<Name, { ns: number }>>>();
  for (const tuples of sizes) {
    // Casbin scans every policy, and Cedar's cost does not depend on the size of the store.
    const names = NAMES.filter((name) => tuples === small || (name !== 'casbin' && name !== 'cedar'));
    const plan = { title: `Checks at ${count(tuples)} tuples`, rounds: 11 };
    checks.set(tuples, await interleave(plan, names, (name) => start('relations-checks', { name, tuples })));
  }
  const cost = (name: Name, tuples: number): number => checks.get(tuples)?.[name]?.ns ?? NaN;
  const targets: Target[] = [
    ...sizes.map((tuples) =>
      atMostTimes(
        `Cost against the floor, at ${count(tuples)}`,
        cost('ketone', tuples) / cost('floor', tuples),
        8,
        4,
      ),
    ),
    {
      what: `Faster than Cedar, at ${count(small)}`,
      value: cost('cedar', small) / cost('ketone', small),
      bound: 'at least',
      must: 100,
      aim: 400,
      unit: '×',
    },
  ];

  const { [large]: memory } = await interleave({ title: 'Memory', rounds: 1 }, [large], (tuples) =>
    start('relations-load', { tuples }),
  );
  const bytes = memory?.bytes ?? NaN;
  const what = `Memory for a tuple, at ${count(large)} (${megabytes(bytes)} in all)`;
  targets.push({ what, value: bytes / large, bound: 'at most', must: 600, aim: 300, unit: ' B' });

  const lists: string[][] = [];
  for (const list of LISTS) {
    const title = `\`${list}\``;
    const results = await interleave({ title, rounds: 11 }, sizes, (tuples) =>
      start('relations-lists', { list, tuples }),
    );
    const ns = (tuples: number): number => results[tuples]?.ns ?? NaN;
    lists.push([title, ...sizes.map((tuples) => duration(ns(tuples)))]);
    targets.push(
      atMostTimes(`${title} at ${count(large)} against ${count(small)}`, ns(large) / ns(small), 3, 1.5),
    );
  }

  const head = ['Tuples', ...sizes.map(count)];
  const rows = NAMES.map((name) => [
    LABELS[name],
    ...sizes.map((tuples) => (cost(name, tuples) > 0 ? duration(cost(name, tuples)) : '')),
  ]);
  return {
    tables: [
      { caption: 'Time for one check:', head, rows },
      { caption: 'Time to list what one user may read:', head, rows: lists },
    ],
    targets,
  };
}
