import { setImmediate } from 'node:timers/promises';

/** Long work, as a generator that yields wherever it can be interrupted. */
export type LongWork<Result> = Generator<void, Result, void>;

const SLICE_MS = 4;

/** Runs the work, and lets the event loop serve the app every few milliseconds. Short work ends in the same tick. */
export async function inSlices<Result>(work: LongWork<Result>, onPause?: () => void): Promise<Result> {
  let deadline = performance.now() + SLICE_MS;
  for (let step = work.next(); ; step = work.next()) {
    if (step.done) return step.value;
    if (performance.now() < deadline) continue;
    onPause?.();
    await setImmediate();
    deadline = performance.now() + SLICE_MS;
  }
}

/** Runs the work without a pause. */
export function atOnce<Result>(work: LongWork<Result>): Result {
  for (let step = work.next(); ; step = work.next()) if (step.done) return step.value;
}

/** A loop that can be interrupted after each item. */
export function* forEach<Item>(items: Iterable<Item>, visit: (item: Item) => unknown): LongWork<void> {
  for (const item of items) {
    visit(item);
    yield;
  }
}

/** Lets a promise run while something else is awaited. If it rejects, that shows when it is awaited in turn. */
export function inBackground<Result>(promise: Promise<Result>): Promise<Result> {
  promise.catch(() => undefined);
  return promise;
}
