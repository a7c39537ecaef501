/** Gives a whole number from 0 up to, and not including, `limit`. */
export type Random = (limit: number) => number;

/** Every process draws the same numbers, so every contender gets the same requests. */
export function seededRandom(): Random {
  let state = 20_240_229;
  return (limit) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}

export function times<T>(count: number, create: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => create(index));
}

export function itemAt<T>(items: readonly T[], index: number): T {
  const item = items[index];
  if (item === undefined) throw new Error(`There is no item ${index} among ${items.length}`);
  return item;
}
