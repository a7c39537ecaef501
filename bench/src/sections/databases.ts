import { DATABASES, type DatabaseName } from '../harness/databases.js';
import { showProgress } from '../harness/progress.js';
import { duration, rounded, type Figures } from '../report/figures.js';
import type { Table, Target } from '../report/figures.js';
import { measureDelay, measureMembership, measureWrites } from './store-measures.js';

export async function databases(): Promise<Figures> {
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
  return { tables: [running], targets };
}
