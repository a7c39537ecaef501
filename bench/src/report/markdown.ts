import { count, rounded, verdictOf, type Figures, type Table, type Target } from './figures.js';

function renderTable({ caption, head, rows }: Table): string {
  const widths = head.map((_, i) => Math.max(3, ...[head, ...rows].map((row) => row[i]?.length ?? 0)));
  const line = (cells: string[]): string => {
    const padded = widths.map((width, i) => (cells[i] ?? '')[i === 0 ? 'padEnd' : 'padStart'](width));
    return `| ${padded.join(' | ')} |`;
  };
  const rule = widths.map((width, i) => (i === 0 ? '' : ':').padStart(width, '-'));
  return `${caption}\n\n${[head, rule, ...rows].map(line).join('\n')}\n`;
}

export function renderTargets(caption: string, targets: Target[]): string {
  const rows = targets.map((target) => {
    const { what, value, bound, must, aim, unit } = target;
    const aimed = aim === undefined ? '' : count(aim) + unit;
    return [what, rounded(value) + unit, `${bound} ${count(must)}${unit}`, aimed, verdictOf(target)];
  });
  return renderTable({ caption, head: ['What', 'Measured', 'Must', 'Aim', 'Result'], rows });
}

/** Markdown that also reads well in a terminal. */
export function renderFigures({ tables }: Figures): string {
  return tables.map(renderTable).join('\n');
}
