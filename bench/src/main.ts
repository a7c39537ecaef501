import { parseArgs } from 'node:util';
import { clearProgress } from './harness/progress.js';
import { writeChart, writeSection } from './report/docs.js';
import { verdictOf, type Figures, type Target } from './report/figures.js';
import { renderFigures, renderTargets } from './report/markdown.js';
import { checks } from './sections/checks.js';
import { cost } from './sections/cost.js';
import { databases } from './sections/databases.js';
import { express } from './sections/express.js';
import { growth } from './sections/growth.js';
import { impact } from './sections/impact.js';
import { instances } from './sections/instances.js';
import { lists } from './sections/lists.js';
import { load } from './sections/load.js';
import { models } from './sections/models.js';
import { questions } from './sections/questions.js';
import { relations } from './sections/relations.js';
import { shapes } from './sections/shapes.js';
import { startup } from './sections/startup.js';
import { transactions } from './sections/transactions.js';
import { tuples } from './sections/tuples.js';
import { writes } from './sections/writes.js';

const SECTIONS = new Map<string, () => Promise<Figures>>(
  Object.entries({
    checks,
    shapes,
    writes,
    load,
    startup,
    express,
    questions,
    impact,
    cost,
    models,
    relations,
    lists,
    databases,
    transactions,
    growth,
    tuples,
    instances,
  }),
);

const USAGE = `Usage: npm run bench -- [--write] [section...]

  section   ${[...SECTIONS.keys()].join(', ')}; by default all
  --write   put the figures in docs/performance.md, and the chart in docs/images/benchmark.svg`;

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { write: { type: 'boolean' }, help: { type: 'boolean', short: 'h' } },
  });
  if (values.help) {
    console.log(USAGE);
    return;
  }
  const unknown = positionals.find((name) => !SECTIONS.has(name));
  if (unknown !== undefined) throw new Error(`There is no section ${JSON.stringify(unknown)}.\n\n${USAGE}`);

  const targets: Target[] = [];
  for (const [name, measure] of SECTIONS) {
    if (positionals.length > 0 && !positionals.includes(name)) continue;
    const figures = await measure();
    const markdown = renderFigures(figures);
    clearProgress();
    console.log(`\n## ${name}\n\n${markdown}\n${renderTargets('Targets:', figures.targets)}`);
    targets.push(...figures.targets);
    if (values.write) await writeSection(name, markdown);
    if (values.write && figures.chart) await writeChart(figures.chart);
  }

  const missed = targets.filter((target) => verdictOf(target) === 'MISSED');
  const summary = `${targets.length - missed.length} of ${targets.length} targets met.`;
  console.log(missed.length === 0 ? summary : renderTargets(`${summary} Missed:`, missed));
}

main().catch((error: unknown) => {
  clearProgress();
  console.error(error instanceof Error ? error.message : error);
  // Exiting also ends the contenders, which stop when their parent goes.
  process.exit(1);
});
