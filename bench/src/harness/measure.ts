import { itemAt } from './random.js';

/** A monotonic clock in milliseconds that all processes on a machine share. */
export function now(): number {
  return Number(process.hrtime.bigint()) / 1e6;
}

export function percentile(values: readonly number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  return itemAt(sorted, Math.ceil(share * sorted.length) - 1);
}

export type Sample = Record<string, number>;

/** The median of each figure. */
export function medians<S extends Sample>(samples: readonly S[]): S {
  const figures = Object.keys(itemAt(samples, 0)).map((name) => {
    const values = samples.map((sample) => sample[name] ?? NaN);
    return [name, percentile(values, 0.5)];
  });
  return Object.fromEntries(figures) as S;
}

function collector(): NodeJS.GCFunction {
  if (!globalThis.gc) throw new Error('A trial needs node --expose-gc');
  return globalThis.gc;
}

/** The bytes that are still in use after a full collection. */
export function heapInUse(): number {
  collector()();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

/** Moves what was just parsed out of the young generation, so that the timed code does not pay to copy it. */
export function settleHeap(): void {
  collector()({ type: 'minor' });
  collector()({ type: 'minor' });
}

/** A copy whose strings are flat and have never been hashed, like those that come off the network. */
export function fromJson<T>(value: T): T {
  return JSON.parse(JSON.stringify(value)) as T;
}

/** How long the work takes, and the longest time for which it keeps a timer from running. */
export async function timeWithStall(work: () => Promise<unknown>): Promise<Record<'ms' | 'stallMs', number>> {
  const begin = now();
  let [last, stallMs] = [begin, 0];
  const tick = (): void => {
    stallMs = Math.max(stallMs, now() - last);
    last = now();
  };
  const timer = setInterval(tick, 1);
  await work().finally(() => clearInterval(timer));
  tick();
  return { ms: now() - begin, stallMs };
}
