import { reachable } from '../../reachable.js';
import { withSources, type Relation, type Schema } from '../schema/schema.js';
import { excludes, type Position, type Steps } from './steps.js';

/** The relations whose holders may be kept out of something by a `but not`, however indirectly. */
export function relationsThatMayDeny(schema: Schema): Set<Relation> {
  const excluded = [...schema.relations()].filter(({ dependents }) => dependents.some(excludes));
  return withSources(excluded, (dependency) => !excludes(dependency));
}

/** The relations that the schema uses for nothing but to keep their holders out, such as `blocked`. */
export function relationsThatOnlyDeny(schema: Schema): Set<Relation> {
  const mayDeny = relationsThatMayDeny(schema);
  const others = [...schema.relations()].filter((relation) => !mayDeny.has(relation));
  const granting = withSources(others, (dependency) => !excludes(dependency));
  return new Set([...mayDeny].filter((relation) => !granting.has(relation)));
}

/**
 * Gives a test of whether a position only denies: all that follows from holding it ends in a `but not`. Being in a
 * team only denies if the team is blocked somewhere and has no grant. The test knows `starts` and what follows from them.
 */
export function findDenying(steps: Steps, starts: readonly Position[]): (position: Position) => boolean {
  const [mayDeny, onlyDeny] = [relationsThatMayDeny(steps.schema), relationsThatOnlyDeny(steps.schema)];
  const sources = new Map<Position, Position[]>();
  const denying: Position[] = [];
  const granting: Position[] = [];
  const found = new Set(starts);
  for (const position of found) {
    if (onlyDeny.has(position.relation)) {
      denying.push(position);
      continue;
    }
    for (const dependency of position.relation.dependents) {
      for (const { to } of steps.along(position.node, dependency)) {
        // One such step settles it, so the many things that an organisation grants are never walked.
        if (excludes(dependency) || !mayDeny.has(to.relation)) {
          (excludes(dependency) ? denying : granting).push(position);
          break;
        }
        found.add(to);
        const known = sources.get(to) ?? [];
        known.push(position);
        sources.set(to, known);
      }
    }
  }
  const leadingTo = (ends: Position[]): Set<Position> => reachable(ends, (end) => sources.get(end) ?? []);
  const denies = leadingTo(denying);
  const grants = leadingTo(granting.concat([...found].filter((position) => !denies.has(position))));
  return (position) => onlyDeny.has(position.relation) || (denies.has(position) && !grants.has(position));
}
