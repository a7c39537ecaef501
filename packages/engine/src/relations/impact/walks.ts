// Both walks follow the tuples and schemas of both sides, and evaluate nothing. So they may find too much.

import { spend } from '../../budget.js';
import { reachable } from '../../reachable.js';
import type { Edge, Node } from '../graph/edge.js';
import { usersetName } from '../names.js';
import type { Assignment, Dependency, Relation } from '../schema/schema.js';
import type { Position, Side } from './sides.js';

const POSITION_STEPS = 150;

/** A position that may come to hold for more subjects if it `rises`, and otherwise for fewer. */
export interface Shift extends Position {
  readonly rises: boolean;
}

/** A subject as a tuple names it: an object, a wildcard, or with `relation` a userset. */
export interface Holder {
  readonly node: Node;
  readonly relation: string | undefined;
}

/** Hears of a column, which no walk can follow, since only the app's rows have its values. */
type OnColumn = (column: Assignment) => void;

export function nameOf({ node, relation }: Holder): string {
  return usersetName(node.name, relation);
}

/** A `but not` turns a rise into a fall. */
export function risesAfter({ negations }: Dependency, rises: boolean): boolean {
  return rises === (negations % 2 === 0);
}

/** The positions that may rise because of these shifts, the nearest first. */
export function* risingFrom(
  starts: readonly Shift[],
  sides: readonly Side[],
  onColumn: OnColumn,
): Iterable<Position> {
  const shifts = new Map<string, Shift>();
  const add = (shift: Shift): void => {
    const key = `${String(shift.rises)} ${nameOf(shift)}`;
    if (!shifts.has(key)) shifts.set(key, shift);
  };
  starts.forEach(add);
  for (const shift of shifts.values()) {
    spend(POSITION_STEPS);
    if (shift.rises) yield shift;
    for (const side of sides) {
      for (const dependency of side.relationAt(shift)?.dependents ?? []) {
        const { assignment, target } = dependency;
        const rises = risesAfter(dependency, shift.rises);
        if (!assignment) add({ node: shift.node, relation: target.name, rises });
        else if (assignment.isColumn && mayRaiseAny(target, rises)) onColumn(assignment);
        else {
          for (const { resource } of side.ofSubject(shift.node, assignment.shape))
            add({ node: resource, relation: target.name, rises });
        }
      }
    }
  }
}

/** Whether a shift of this relation may make some relation rise. */
function mayRaiseAny(relation: Relation, rises: boolean): boolean {
  if (rises) return true;
  const affected = reachable([relation], ({ dependents }) => dependents.map(({ target }) => target));
  spend(POSITION_STEPS * affected.size);
  return [...affected].some(({ dependents }) => dependents.some(({ negations }) => negations > 0));
}

/** The subjects named by the tuples that these positions read, however indirectly. */
export function holdersUnder(
  starts: readonly Position[],
  sides: readonly Side[],
  onColumn: OnColumn,
): Map<string, Holder> {
  const holders = new Map<string, Holder>();
  const positions = new Map(starts.map((start) => [nameOf(start), start]));
  const visit = (position: Position): void => void positions.set(nameOf(position), position);
  for (const position of positions.values()) {
    spend(POSITION_STEPS);
    for (const side of sides) {
      for (const { assignment, source } of side.relationAt(position)?.dependencies ?? []) {
        if (assignment?.isColumn) onColumn(assignment);
        if (!assignment && source) visit({ node: position.node, relation: source.name });
        for (const edge of assignment ? side.onResource(position.node, assignment.shape) : []) {
          if (source) visit({ node: edge.subject, relation: source.name });
          const holder = holderOf(edge, source);
          if (holder) holders.set(nameOf(holder), holder);
        }
      }
    }
  }
  return holders;
}

/** A tuple that is read through `from` leads to a parent, which does not hold anything by it. */
export function holderOf({ subject, shape }: Edge, source: Relation | undefined): Holder | undefined {
  return source && shape.subjectRelation === undefined
    ? undefined
    : { node: subject, relation: shape.subjectRelation };
}
