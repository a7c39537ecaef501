import { quote } from '../../errors.js';
import { cannotRemove } from '../../evaluator/removal.js';
import { shapeKey, tupleOf, type Edge, type Node } from '../graph/edge.js';
import { admits } from '../schema/schema.js';
import type { Terms } from '../tuple.js';
import { covers, walkPaths, type Path } from './paths.js';
import { possibleAmong } from './possible.js';
import { excludes, suffices, type Position, type Steps } from './steps.js';

/** The tuples that name one subject, or the wildcard of its type. */
export interface SubjectTuples {
  readonly subject: Node;
  readonly removed: readonly Edge[];
  readonly kept: readonly Edge[];
  readonly wildcards: readonly Edge[];
  readonly onlyDenies: (position: Position) => boolean;
}

/** A tuple to write, which gives the subject the same block as a path that is about to go. */
export interface Block {
  readonly edge: Edge;
  readonly from: Edge;
}

/**
 * Without its removed tuples a subject holds less, so it can gain only where one of them led to a `but not`. Each such
 * path must be covered by a tuple that stays, or be replaced by a tuple with the same terms. Failing both, what it
 * kept the subject out of must be beyond their reach anyway, or else this throws.
 */
export function preserveBlocks(steps: Steps, tuples: SubjectTuples): Block[] {
  const { subject, removed, kept, wildcards, onlyDenies } = tuples;
  const held = heldTerms(steps, [...kept, ...wildcards]);
  const isHeld = (position: Position, terms?: Terms): boolean =>
    held.get(position)?.some((some) => covers(some, terms)) ?? false;
  const blocks = new Map<Position, Block>();
  const lifted = new Map<Position, Path>();

  walkPaths(steps, removed, (path) => {
    const { position, terms } = path;
    const copy = blocks.get(position);
    if (isHeld(position, terms) || (copy && covers(copy.edge.terms, terms))) return false;
    const edge = onlyDenies(position) ? asTuple(steps, subject, path) : undefined;
    const existing = edge && (copy?.edge ?? steps.graph.find(edge.shape, edge.resource, subject));
    if (edge && (!existing || !steps.counts(existing) || covers(terms, existing.terms))) {
      blocks.set(position, { edge, from: path.start });
      return false;
    }
    for (const dependency of position.relation.dependents.filter(excludes)) {
      for (const { to } of steps.along(position.node, dependency)) lifted.set(to, path);
    }
    return true;
  });

  const left = [...kept, ...wildcards, ...Array.from(blocks.values(), ({ edge }) => edge)];
  const [gained] = lifted.size === 0 ? [] : possibleAmong(steps, [...lifted.keys()], left, isHeld);
  const path = gained && lifted.get(gained);
  if (!path) return [...blocks.values()];
  throw cannotRemove(
    subject.name,
    `without the tuple ${quote(tupleOf(path.start).id)} they could gain ${describe(gained)}, from which ${describe(path.position)} keeps them out, and no single tuple can take its place. Block them there in another way, or delete that tuple yourself`,
  );
}

/** For each position that these tuples give for certain, the terms on which they do. */
function heldTerms(steps: Steps, tuples: readonly Edge[]): Map<Position, (Terms | undefined)[]> {
  const held = new Map<Position, (Terms | undefined)[]>();
  walkPaths(steps, tuples, ({ position, terms, isExact }) => {
    if (isExact) held.set(position, [...(held.get(position) ?? []), terms]);
    return isExact;
  });
  return held;
}

/** The tuple that gives the subject just what the path does, if the schema allows one. */
function asTuple(steps: Steps, subject: Node, { position, terms, isExact }: Path): Edge | undefined {
  const { node, relation } = position;
  const kind = { type: subject.type, wildcard: false, relation: undefined };
  const assignment = steps.schema.assignments.get(shapeKey(node.type, relation.name, kind));
  if (!isExact || !assignment || !admits(assignment, terms) || steps.through(assignment.shape).length > 0) {
    return undefined;
  }
  const edge = { shape: assignment.shape, resource: node, subject, terms, sequence: 0 };
  return steps.ofTuple(edge).some(({ dependency }) => suffices(dependency)) ? edge : undefined;
}

function describe({ node, relation }: Position): string {
  return `${quote(relation.name)} on ${quote(node.name)}`;
}
