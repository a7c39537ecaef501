import { interleave, start } from '../harness/processes.js';
import { count, duration, type Figures, type Target } from '../report/figures.js';

const SIZES = [1000, 100_000] as const;
const CHANGES = [
  ['policy', 'A new policy for a role, with a wildcard'],
  ['member', 'A new member of a role'],
  ['tuple', 'A new member of a team, as a tuple'],
] as const;

export async function impact(): Promise<Figures> {
  const rows: string[][] = [];
  const targets: Target[] = [];
  for (const [change, title] of CHANGES) {
    const results = await interleave({ title, rounds: 11 }, SIZES, (size) =>
      start('impact', { change, size }),
    );
    const { ms, entries } = results[100_000];
    rows.push([title, count(entries), ...SIZES.map((size) => duration(results[size].ms * 1e6))]);
    targets.push({ what: `${title}, among 100,000`, value: ms, bound: 'at most', must: 50, unit: ' ms' });
  }
  const head = ['Change', 'Requests gained', ...SIZES.map((size) => `Among ${count(size)}`)];
  return { tables: [{ caption: 'Time for a dry run with its impact:', head, rows }], targets };
}
