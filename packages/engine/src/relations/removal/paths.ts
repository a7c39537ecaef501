import { equalJson } from '../../input/json.js';
import type { Edge } from '../graph/edge.js';
import type { Terms } from '../tuple.js';
import { relationsThatMayDeny } from './effects.js';
import { excludes, suffices, type Position, type Step, type Steps } from './steps.js';

/** One way in which a tuple gives its subject a position. */
export interface Path {
  readonly start: Edge;
  readonly position: Position;
  /** The path holds only on these terms: its earliest expiry and its first condition. */
  readonly terms: Terms | undefined;
  /** Whether it holds whenever its terms do. It may not if it has a second condition, a column, an `and` or a `but not`. */
  readonly isExact: boolean;
}

/** Whether `a` holds whenever `b` does. */
export function covers(a: Terms | undefined, b: Terms | undefined): boolean {
  if ((a?.expiry ?? Infinity) < (b?.expiry ?? Infinity)) return false;
  return !a?.condition || equalJson(a.condition, b?.condition);
}

/** Visits the paths from these tuples that may end in a `but not`. A path is extended if `visit` returns true. */
export function walkPaths(steps: Steps, tuples: readonly Edge[], visit: (path: Path) => boolean): void {
  const mayDeny = relationsThatMayDeny(steps.schema);
  const seen = new Map<Position, Set<string>>();
  const queue: Path[] = [];
  const add = (before: Omit<Path, 'position'>, step: Step): void => {
    if (excludes(step.dependency) || !mayDeny.has(step.to.relation)) return;
    const path = extend(before, step);
    const key = JSON.stringify([path.isExact, path.terms]);
    const keys = seen.get(step.to) ?? new Set();
    if (!keys.has(key)) queue.push(path);
    seen.set(step.to, keys.add(key));
  };
  for (const start of tuples) {
    for (const step of steps.ofTuple(start)) add({ start, terms: undefined, isExact: true }, step);
  }
  for (const path of queue) {
    if (!visit(path)) continue;
    const { node, relation } = path.position;
    for (const dependency of relation.dependents.filter(({ target }) => mayDeny.has(target))) {
      for (const step of steps.along(node, dependency)) add(path, step);
    }
  }
}

function extend({ start, terms, isExact }: Omit<Path, 'position'>, { to, dependency, edge }: Step): Path {
  const next = edge?.terms;
  const conflicts = terms?.condition && next?.condition && !equalJson(terms.condition, next.condition);
  const earlier = terms && next && next.expiry < terms.expiry ? next : (terms ?? next);
  const needsRow = dependency.assignment !== undefined && !edge;
  return {
    start,
    position: to,
    terms: earlier && { ...earlier, condition: terms?.condition ?? next?.condition },
    isExact: isExact && !conflicts && !needsRow && suffices(dependency),
  };
}
