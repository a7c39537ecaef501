import { interleave, start } from '../harness/processes.js';
import { atMostTimes, count, duration, type Figures, type Target } from '../report/figures.js';

const SIZES = [1000, 100_000] as const;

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
  return { tables: [{ caption: 'Time for one question:', head, rows }], targets };
}
