import type { ModelName, ReadonlyEngine } from '@ketone/engine';
import { accessOf, type NameKind } from '@ketone/engine/internal/access';

interface Found {
  readonly name: string;
  readonly kind: NameKind;
  readonly model: ModelName;
}

const MOST_FOUND = 50;
/** Of each rank, only this many are kept and sorted. */
const MOST_COMPARED = 5000;

/** The names that hold the text in any letter case, the nearest first: for `bob`, `users:bob` before `users:bobby`. */
export function findNames(
  engine: ReadonlyEngine,
  text: string,
  models: readonly ModelName[],
  kinds: readonly NameKind[],
): Found[] {
  const wanted = text.toLowerCase();
  const tests = [
    (name: string) => name === text,
    (name: string) => `:${name.toLowerCase()}`.endsWith(`:${wanted}`),
    (name: string) => `:${name.toLowerCase()}`.includes(`:${wanted}`),
    () => true,
  ];
  const ranks = tests.map(() => new Map<string, Found>());
  for (const model of models) {
    accessOf(engine, model).names((name, kind) => {
      if (!kinds.includes(kind) || !name.toLowerCase().includes(wanted)) return;
      const rank = ranks[tests.findIndex((test) => test(name))];
      if (rank && rank.size < MOST_COMPARED) rank.set(`${model} ${kind} ${name}`, { name, kind, model });
    });
  }
  const shortestFirst = (a: Found, b: Found): number => a.name.length - b.name.length;
  return ranks.flatMap((rank) => [...rank.values()].sort(shortestFirst)).slice(0, MOST_FOUND);
}
