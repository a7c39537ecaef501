import { configuredServers, type Scratch, type ServerName } from '../harness/databases.js';
import { medians } from '../harness/measure.js';
import { interleave, runOnce, start } from '../harness/processes.js';
import { showProgress } from '../harness/progress.js';
import { RELEASES, findReleases, type Release } from '../harness/releases.js';
import { atLeastTimes, atMostTimes, count, duration, rounded } from '../report/figures.js';
import type { Figures, Table, Target } from '../report/figures.js';
import type { Step, prepare } from '../trials/store-steps.js';
import { withDatabase } from './store-measures.js';
import { withTuples } from './tuple-measures.js';

const CALLERS = 64;
const PASSES = 3;
const STALLING = ['import', 'catch-up', 'reload', 'export'] as const;
const STALL_AIM_MS = 50;

type Timing = Record<'ms' | 'stallMs', number>;
type Steps = Record<Step, Record<Release, Timing>>;
type Setups = Record<Release, Scratch & { checkout: string }>;

const time = (ms: number): string => duration(ms * 1e6);

/** The store against release 0.1.0, and its start-up against the bare driver. */
export async function growth(policies = 100_000, tuples = 1_000_000): Promise<Figures> {
  const tables: Table[] = [];
  const targets: Target[] = [];
  const reading: Table = {
    caption: `Start-up with ${count(tuples)} tuples:`,
    head: ['Database', 'The bare driver reads the rows', 'Ketone gives 1,000 right answers'],
    rows: [],
  };
  for (const name of configuredServers()) {
    const steps = await medianSteps(name, policies);
    const writes = await withSetups(name, (setups) => measureWrites(name, setups));
    const [driver, store] = await withTuples(
      name,
      async (read) => [await read('driver', tuples), await read('store', tuples)] as const,
    );

    const row = (label: string, cell: (release: Release) => string): string[] => [
      label,
      ...RELEASES.map(cell),
    ];
    tables.push({
      caption: `${name}, with ${count(policies)} policies:`,
      head: ['What', '0.1.0', 'Today'],
      rows: [
        row('Start-up, to the first 1,000 right answers', (release) => time(steps['start-up'][release].ms)),
        row('Import', (release) => time(steps.import[release].ms)),
        ...STALLING.map((step) =>
          row(`Longest stall: ${step}`, (release) => time(steps[step][release].stallMs)),
        ),
        row('Writes a second, 1 caller', (release) => rounded(writes[release].alone)),
        row(`Writes a second, ${CALLERS} callers`, (release) => rounded(writes[release].together)),
      ],
    });
    reading.rows.push([name, time(driver.ms), time(store.ms)]);

    const speedUp = (step: Step): number => steps[step]['0.1.0'].ms / steps[step].today.ms;
    const gain = (key: 'alone' | 'together'): number => writes.today[key] / writes['0.1.0'][key];
    targets.push(
      atLeastTimes(`${name}: start-up, as fast as 0.1.0`, speedUp('start-up'), 2, 4),
      atLeastTimes(`${name}: import, as fast as 0.1.0`, speedUp('import'), 2, 4),
      atLeastTimes(`${name}: writes from 1 caller, against 0.1.0`, gain('alone'), 1),
      atLeastTimes(`${name}: writes from ${CALLERS} callers, against 0.1.0`, gain('together'), 5, 15),
      ...STALLING.map((step) => stallTarget(`${name}: longest stall of the ${step}`, steps[step])),
      atMostTimes(
        `${name}: start-up with ${count(tuples)} tuples, against the driver`,
        store.ms / driver.ms,
        4,
        2,
      ),
    );
  }
  return { tables: [...tables, reading], targets };
}

function stallTarget(what: string, timings: Record<Release, Timing>): Target {
  return {
    what: `${what}, against a fifth of 0.1.0's`,
    value: timings.today.stallMs,
    bound: 'at most',
    must: Math.floor(timings['0.1.0'].stallMs / 5),
    aim: STALL_AIM_MS,
    unit: ' ms',
  };
}

/** Each release gets an empty database of its own. */
function withSetups<T>(name: ServerName, use: (setups: Setups) => Promise<T>): Promise<T> {
  const checkouts = findReleases();
  return withDatabase(name, (first) =>
    withDatabase(name, (today) =>
      use({
        '0.1.0': { ...first, checkout: checkouts['0.1.0'] },
        today: { ...today, checkout: checkouts.today },
      }),
    ),
  );
}

async function medianSteps(name: ServerName, policies: number): Promise<Steps> {
  const passes: Steps[] = [];
  while (passes.length < PASSES)
    passes.push(await withSetups(name, (setups) => measureSteps(name, setups, policies)));
  const median = (step: Step): Record<Release, Timing> => ({
    '0.1.0': medians(passes.map((pass) => pass[step]['0.1.0'])),
    today: medians(passes.map((pass) => pass[step].today)),
  });
  return Object.fromEntries(
    (['start-up', ...STALLING] as const).map((step) => [step, median(step)]),
  ) as Steps;
}

async function measureSteps(name: ServerName, setups: Setups, policies: number): Promise<Steps> {
  const trialOf = (step: Step, release: Release): Parameters<typeof prepare>[0] => {
    const { checkout, dsn } = setups[release];
    return { step, checkout, dsn, policies };
  };
  /** The instance starts, the database changes, and the instance then follows it. */
  async function follow<T>(step: Step, release: Release, change: () => Promise<T>): Promise<[T, Timing]> {
    const follower = await start('store-steps', trialOf(step, release));
    try {
      return [await change(), await follower.round()];
    } finally {
      await follower.stop();
    }
  }
  async function measure(release: Release): Promise<Record<(typeof STALLING)[number], Timing>> {
    const { query } = setups[release];
    showProgress(`${name}, ${release}: import, catch-up, reload and export`);
    const [imported, caughtUp] = await follow('catch-up', release, () =>
      runOnce('store-steps', trialOf('import', release)),
    );
    // PostgreSQL would otherwise do this at some point during the reads.
    if (name === 'PostgreSQL') await query('VACUUM ANALYZE');
    const [, reload] = await follow('reload', release, () =>
      query("UPDATE ketone_revision SET token = 'restored' WHERE id = 1"),
    );
    const exported = await runOnce('store-steps', trialOf('export', release));
    return { import: imported, 'catch-up': caughtUp, reload, export: exported };
  }

  const [first, today] = [await measure('0.1.0'), await measure('today')];
  const both = (step: keyof typeof first): Record<Release, Timing> => ({
    '0.1.0': first[step],
    today: today[step],
  });
  const plan = { title: `${name}: start-up`, rounds: 1 };
  return {
    'start-up': await interleave(plan, RELEASES, (release) =>
      start('store-steps', trialOf('start-up', release)),
    ),
    import: both('import'),
    'catch-up': both('catch-up'),
    reload: both('reload'),
    export: both('export'),
  };
}

function measureWrites(
  name: ServerName,
  setups: Setups,
): Promise<Record<Release, Record<'alone' | 'together', number>>> {
  return interleave({ title: `${name}: writes`, rounds: 7 }, RELEASES, (release) => {
    const { checkout, dsn } = setups[release];
    return start('store-writes', { checkout, dsn, callers: CALLERS });
  });
}
