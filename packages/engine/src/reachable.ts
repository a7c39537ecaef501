/** A breadth-first search: `starts`, and everything that `next` leads to from them, nearest first. */
export function reachable<T>(starts: Iterable<T>, next: (from: T) => Iterable<T>): Set<T> {
  const reached = new Set(starts);
  // A Set's iterator also visits what is added on the way.
  for (const from of reached) for (const to of next(from)) reached.add(to);
  return reached;
}
