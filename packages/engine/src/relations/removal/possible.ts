import type { Edge } from '../graph/edge.js';
import { columnsReadBy } from '../schema/columns.js';
import { withSources, type Dependency, type Rule } from '../schema/schema.js';
import { alternativesOf, excludes, reads, type Position, type Step, type Steps } from './steps.js';

/**
 * Gives those of `wanted` that the subject of these tuples could hold, at some time and in some context. It takes
 * a `but not` as lifted unless `isAlwaysHeld` says otherwise, so it may give too many and never too few.
 */
export function possibleAmong(
  steps: Steps,
  wanted: readonly Position[],
  tuples: readonly Edge[],
  isAlwaysHeld: (position: Position) => boolean,
): Position[] {
  const relevant = withSources(wanted.map(({ relation }) => relation));
  const arrivals = new Map<Position, Set<Dependency>>();
  const possible = new Set<Position>();

  const mayHold = (rule: Rule, at: Position): boolean => {
    if (rule.kind === 'not') {
      return !alternativesOf(rule.part).some(
        (part) => part.kind === 'relation' && isAlwaysHeld(steps.position(at.node, part.relation)),
      );
    }
    if (!('parts' in rule))
      return [...(arrivals.get(at) ?? [])].some((dependency) => reads(rule, dependency));
    const holds = (part: Rule): boolean => mayHold(part, at);
    return rule.kind === 'and' ? rule.parts.every(holds) : rule.parts.some(holds);
  };
  const take = ({ to, dependency }: Step): void => {
    if (excludes(dependency) || !relevant.has(to.relation) || possible.has(to)) return;
    arrivals.set(to, (arrivals.get(to) ?? new Set<Dependency>()).add(dependency));
    if (mayHold(to.relation.rule, to)) possible.add(to);
  };

  for (const tuple of tuples) steps.ofTuple(tuple).forEach(take);
  for (const position of possible) for (const step of steps.from(position)) take(step);
  // What the app's rows hold is not known here.
  const onRows = new Set([...relevant].filter((relation) => columnsReadBy(relation).length > 0));
  return wanted.filter((position) => possible.has(position) || onRows.has(position.relation));
}
