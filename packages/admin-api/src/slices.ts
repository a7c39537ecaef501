import { setImmediate } from 'node:timers/promises';

/** Long work, as a generator that yields wherever it can be interrupted. */
export type LongWork<Result> = Generator<void, Result, void>;

const SLICE_MS = 4;

/** The time for which long work may keep the event loop to itself. */
export class Slice {
  #end = performance.now() + SLICE_MS;

  get isOver(): boolean {
    return performance.now() >= this.#end;
  }

  /** Lets the event loop serve the app, and then begins another slice. */
  async next(): Promise<void> {
    await setImmediate();
    this.#end = performance.now() + SLICE_MS;
  }
}

/** Runs the work with a pause every few milliseconds. Short work ends in the same tick. */
export async function inSlices<Result>(work: LongWork<Result>, onPause?: () => void): Promise<Result> {
  const slice = new Slice();
  for (let step = work.next(); ; step = work.next()) {
    if (step.done) return step.value;
    if (!slice.isOver) continue;
    onPause?.();
    await slice.next();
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
