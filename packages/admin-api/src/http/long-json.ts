import { isList, isObject } from '@ketone/engine/internal/input';
import type { LongWork } from '../slices.js';

const ITEMS_PER_STEP = 200;

/** The bytes of `JSON.stringify(value)`, in pieces. The value must be plain JSON, whose size is in its lists. */
export function* toJsonPieces(value: unknown): LongWork<Buffer[]> {
  const pieces: Buffer[] = [];
  for (const text of textsOf(value)) {
    pieces.push(Buffer.from(text));
    yield;
  }
  return pieces;
}

function* textsOf(value: unknown): Iterable<string> {
  if (isList(value)) {
    yield '[';
    for (let at = 0; at < value.length; at += ITEMS_PER_STEP)
      yield (at > 0 ? ',' : '') + JSON.stringify(value.slice(at, at + ITEMS_PER_STEP)).slice(1, -1);
    yield ']';
  } else if (isObject(value)) {
    yield '{';
    for (const [i, [key, item]] of Object.entries(value).entries()) {
      yield `${i > 0 ? ',' : ''}${JSON.stringify(key)}:`;
      yield* textsOf(item);
    }
    yield '}';
  } else {
    yield JSON.stringify(value);
  }
}
