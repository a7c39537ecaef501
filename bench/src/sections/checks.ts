import { interleave, start } from '../harness/processes.js';
import { atMostTimes, count, duration, type Figures, type Target } from '../report/figures.js';

const SIZES = [100, 1000, 10_000, 100_000];
const LABELS = {
  ketone: 'Ketone',
  floor: 'Three Map look-ups',
  casl: 'CASL',
  casbinByTenant: 'Casbin, by tenant',
  cedarByTenant: 'Cedar, by tenant',
  casbin: 'Casbin, all in one',
  cedar: 'Cedar, all in one',
};
/** With all tenants in one set, Casbin and Cedar scan every policy, and would take minutes above this. */
const MOST_SCANNED = 10_000;

type Name = keyof typeof LABELS;
const NAMES = Object.keys(LABELS) as Name[];
const isAllInOne = (name: Name): boolean => name === 'casbin' || name === 'cedar';

export async function checks(): Promise<Figures> {
  const measured = new Map<number, Partial<Record<Name, { ns: number }>>>();
  for (const policies of SIZES) {
    const names = NAMES.filter((name) => policies <= MOST_SCANNED || !isAllInOne(name));
    const plan = { title: `Checks at ${count(policies)} policies`, rounds: policies < 10_000 ? 5 : 11 };
    const results = await interleave(plan, names, (name) =>
      name === 'ketone'
        ? start('checks', { model: 'glob', policies })
        : start('peer', { peer: name, policies }),
    );
    measured.set(policies, results);
  }

  const cost = (name: Name, policies: number): number => measured.get(policies)?.[name]?.ns ?? NaN;
  const fasterThan = (name: Name, must: number, aim?: number): Target => {
    const value = cost(name, 10_000) / cost('ketone', 10_000);
    return { what: `Faster than ${LABELS[name]}, at 10,000`, value, bound: 'at least', must, aim, unit: '×' };
  };
  const againstFloor = (size: number): Target =>
    atMostTimes(
      `Cost against the floor, at ${count(size)}`,
      cost('ketone', size) / cost('floor', size),
      3,
      2,
    );
  const series = NAMES.map((name) => ({
    name,
    label: LABELS[name],
    points: SIZES.map((policies) => ({ policies, ns: cost(name, policies) })).filter(({ ns }) => ns > 0),
  }));
  return {
    tables: [
      {
        caption: 'Time for one check:',
        head: ['Policies', ...SIZES.map(count)],
        rows: series.map(({ label, points }) => [label, ...points.map(({ ns }) => duration(ns))]),
      },
    ],
    targets: [
      fasterThan('casl', 3, 5),
      fasterThan('casbin', 10_000),
      fasterThan('cedar', 10_000),
      againstFloor(10_000),
      againstFloor(100_000),
    ],
    chart: series.filter(({ name }) => !isAllInOne(name)),
  };
}
