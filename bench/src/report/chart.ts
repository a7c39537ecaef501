import { times } from '../harness/random.js';
import { count, duration, type Series } from './figures.js';

const [WIDTH, HEIGHT] = [760, 420];
const PLOT = { left: 72, right: 560, top: 72, bottom: 364 };
const LABEL_GAP = 17;

// The chart brings its own background, so it stays readable where the page's theme is not the system's.
const STYLE = `
  svg { --paper: #ffffff; --ink: #1f2328; --faint: #59636e; --grid: #e4e8ec;
    --c0: #0b7a53; --c1: #59636e; --c2: #1f62c4; --c3: #b4500a; --c4: #8a43c9 }
  @media (prefers-color-scheme: dark) {
    svg { --paper: #0d1117; --ink: #e6edf3; --faint: #9ba5b0; --grid: #262d36;
      --c0: #3ddc97; --c1: #9ba5b0; --c2: #6cb0ff; --c3: #ffa657; --c4: #d2a8ff }
  }
  text { font: 13px system-ui, sans-serif; fill: var(--faint) }
  .title { font-size: 17px; font-weight: 600; fill: var(--ink) }
  .grid { stroke: var(--grid) }
  .series polyline { fill: none; stroke: currentColor; stroke-width: 2 }
  .series circle, .series text { fill: currentColor }
  #s0 polyline { stroke-width: 4 }
  #s0 text { font-weight: 700 }
  #s1 polyline { stroke-dasharray: 5 4 }
`;

interface Axis {
  ticks: number[];
  place: (value: number) => number;
}

/** A logarithmic axis over whole powers of ten. */
function axisOf(values: number[], from: number, to: number): Axis {
  const low = Math.floor(Math.log10(Math.min(...values)));
  const high = Math.ceil(Math.log10(Math.max(...values)));
  return {
    ticks: times(high - low + 1, (i) => 10 ** (low + i)),
    place: (value) => Math.round(from + ((Math.log10(value) - low) / (high - low)) * (to - from)),
  };
}

function drawLines(series: Series[], x: Axis, y: Axis): string[] {
  const lines = series.flatMap(({ label, points }, index) => {
    const last = points.at(-1);
    return last ? [{ label, points, index, last }] : [];
  });
  let lowestLabel = -Infinity;
  // From the top down, so that each label can give way to the one above it.
  return lines
    .sort((a, b) => b.last.ns - a.last.ns)
    .map(({ label, points, index, last }) => {
      const spots = points.map(({ policies, ns }) => [x.place(policies), y.place(ns)] as const);
      lowestLabel = Math.max(y.place(last.ns) + 4, lowestLabel + LABEL_GAP);
      return [
        `<g id="s${index}" class="series" style="color: var(--c${index})">`,
        `<polyline points="${spots.join(' ')}"/>`,
        ...spots.map(([cx, cy]) => `<circle cx="${cx}" cy="${cy}" r="4"/>`),
        `<text x="${x.place(last.policies) + 12}" y="${lowestLabel}">${label}: ${duration(last.ns)}</text>`,
        '</g>',
      ].join('');
    });
}

/** The first series is Ketone's and the second the floor. */
export function renderChart(series: Series[], machine: string): string {
  const points = series.flatMap((line) => line.points);
  const x = axisOf(
    points.map(({ policies }) => policies),
    PLOT.left,
    PLOT.right,
  );
  const y = axisOf(
    points.map(({ ns }) => ns),
    PLOT.bottom,
    PLOT.top,
  );
  const title = 'Time for one check (lower is better)';
  const escaped = machine.replace(/[<&]/g, (character) => `&#${character.charCodeAt(0)};`);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img">`,
    `<title>${title}</title>`,
    `<style>${STYLE}</style>`,
    `<rect width="${WIDTH}" height="${HEIGHT}" rx="8" style="fill: var(--paper)"/>`,
    `<text class="title" x="20" y="30">${title}</text>`,
    `<text x="20" y="50">Both scales are logarithmic. ${escaped}</text>`,
    ...y.ticks.map(
      (ns) =>
        `<path class="grid" d="M${PLOT.left} ${y.place(ns)}H${PLOT.right}"/>` +
        `<text x="${PLOT.left - 10}" y="${y.place(ns) + 4}" text-anchor="end">${duration(ns)}</text>`,
    ),
    ...x.ticks.map(
      (size) =>
        `<text x="${x.place(size)}" y="${PLOT.bottom + 22}" text-anchor="middle">${count(size)}</text>`,
    ),
    `<text x="${(PLOT.left + PLOT.right) / 2}" y="${PLOT.bottom + 42}" text-anchor="middle">policies stored</text>`,
    ...drawLines(series, x, y),
    '</svg>\n',
  ].join('\n');
}
