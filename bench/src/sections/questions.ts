import { interleave, start } from '../harness/processes.js';
import { atMostTimes, count, duration, type Figures, type Target } from '../report/figures.js';

const SIZES = [1000, 100_000] as const;
const LINTED = [2000, 20_000] as const;

export async function questions(): Promise<Figures> {
  const rows: string[][] = [];
  const targets: Target[] = [];
  for (const question of ['explain', 'filter'] as const) {
    for (const unrelated of ["other tenants'", "the subject's own, on other resource types"] as const) {
      const title = `\`${question}\`, ${unrelated}`;
      const results = await interleave({ title, rounds: 7 }, SIZES, (size) =>
        start('questions', { question, unrelated, count: size }),
      );
      rows.push([title, ...SIZES.map((size) => duration(results[size].ns))]);
      targets.push(atMostTimes(`${title}: 100,000 against 1,000`, results[100_000].ns / results[1000].ns, 2));
    }
  }
  const head = ['Unrelated policies', ...SIZES.map(count)];
  const lint = await interleave({ title: '`lint`', rounds: 5 }, LINTED, (policies) =>
    start('lint', { policies }),
  );
  targets.push(atMostTimes('`lint`: 20,000 policies against 2,000', lint[20_000].ns / lint[2000].ns, 25));
  const lintTable = {
    caption: 'Time to check the whole model:',
    head: ['Policies', ...LINTED.map(count)],
    rows: [['`lint`', ...LINTED.map((policies) => duration(lint[policies].ns))]],
  };
  return { tables: [{ caption: 'Time for one question:', head, rows }, lintTable], targets };
}
