import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { availableParallelism, cpus, totalmem, type } from 'node:os';
import { format, resolveConfig } from 'prettier';
import { renderChart } from './chart.js';
import type { Series } from './figures.js';

const DOCS = new URL('../../../docs/', import.meta.url);

function describeMachine(): string {
  const processor = cpus()[0]?.model.trim() ?? process.arch;
  const memory = Math.round(totalmem() / 2 ** 30);
  return `${processor}, ${availableParallelism()} cores, ${memory} GB, ${type()}, Node ${process.versions.node}`;
}

/** Replaces what stands between a section's markers in docs/performance.md. Not every section is on that page. */
export async function writeSection(name: string, markdown: string): Promise<void> {
  const file = new URL('performance.md', DOCS);
  const page = await readFile(file, 'utf8');
  const [opening, closing] = [`<!-- figures: ${name} -->`, `<!-- end: ${name} -->`];
  const [from, to] = [page.indexOf(opening), page.indexOf(closing)];
  if (from < 0) return;
  if (to < from) throw new Error(`docs/performance.md needs ${closing} after ${opening}`);
  const stamp = `Measured on ${new Date().toISOString().slice(0, 10)}: ${describeMachine()}.`;
  const text = [page.slice(0, from) + opening, markdown, stamp, page.slice(to)].join('\n\n');
  await writeFile(file, await format(text, { ...(await resolveConfig(file)), parser: 'markdown' }));
}

export async function writeChart(series: Series[]): Promise<void> {
  await mkdir(new URL('images/', DOCS), { recursive: true });
  await writeFile(new URL('images/benchmark.svg', DOCS), renderChart(series, describeMachine()));
}
