import { spend } from '../../budget.js';
import { quote } from '../../errors.js';
import type { ModelEdit } from '../../evaluator/definition.js';
import type { Comparison, Findings } from '../../evaluator/impact.js';
import { equalJson } from '../../input/json.js';
import { reachable } from '../../reachable.js';
import type { Relationships } from '../evaluation/request.js';
import { Node, tupleOf, type Edge, type Shape } from '../graph/edge.js';
import type { Graph } from '../graph/graph.js';
import { Overlay } from '../graph/overlay.js';
import { parseName } from '../names.js';
import { columnsReadBy } from '../schema/columns.js';
import type { Assignment, Dependency, Relation, Schema } from '../schema/schema.js';
import type { TupleEntry } from '../tuple.js';
import { changedRelations } from './schema-changes.js';
import { Side, type Position } from './sides.js';
import { tryRequest, type Direction } from './trial.js';
import { holderOf, holdersUnder, nameOf, risesAfter, risingFrom, type Holder, type Shift } from './walks.js';

/** Compares the relationships with what they would be under `schema` and after the edits to tuples. */
export function compare(state: Relationships, schema: Schema, edits: readonly ModelEdit[]): Comparison {
  const { graph } = state;
  const overlay = new Overlay(graph);
  const removed = new Set<Edge>();
  const added: Edge[] = [];
  for (const edit of edits.filter(({ collection }) => collection === 'tuples')) {
    const stored = graph.byId(edit.id);
    const entry = 'entry' in edit ? (edit.entry as TupleEntry) : undefined;
    if (stored && entry && equalJson(tupleOf(stored), entry.document)) continue;
    if (stored) removed.add(stored);
    if (entry) added.push(overlay.add(entry));
  }
  const [before, after] = [new Side(state.schema, graph), new Side(schema, overlay, removed)];
  const now = state.clock();
  if (Number.isNaN(now)) return (findings) => findings.doubt('The clock cannot tell the time');

  return (findings) => {
    const [from, to] = findings.isLoss ? [after, before] : [before, after];
    const search = new GainSearch({ from, to, now, findings }, (name) => overlay.node(name));
    for (const edge of added) search.followTuple(edge, after, !findings.isLoss);
    for (const edge of removed) search.followTuple(edge, before, findings.isLoss);
    if (schema !== state.schema) search.followSchema(graph);
  };
}

/**
 * Finds the requests that `from` denies and `to` allows. Such a request reads a tuple or a rule that differs. So its
 * position lies above that difference, and its subject is named by a tuple at or under it, perhaps as a wildcard.
 */
class GainSearch {
  readonly #sides: readonly Side[];
  readonly #findings: Findings;
  /** Whether each request that was tried is gained. */
  readonly #tried = new Map<string, boolean>();
  readonly #readers = new Map<Schema, Map<Shape, Dependency[]>>();

  constructor(
    private readonly direction: Direction,
    private readonly nodeNamed: (name: string) => Node | undefined,
  ) {
    this.#sides = [direction.from, direction.to];
    this.#findings = direction.findings;
  }

  /** `rises` says whether the side that has the tuple is `to`. */
  followTuple(edge: Edge, side: Side, rises: boolean): void {
    spend(50);
    for (const dependency of this.#readersOf(edge.shape, side.schema)) {
      const { source, target } = dependency;
      const shift = { node: edge.resource, relation: target.name, rises: risesAfter(dependency, rises) };
      this.#follow([shift], source && { node: edge.subject, relation: source.name }, holderOf(edge, source));
    }
  }

  followSchema(graph: Graph): void {
    const shapes = new Set<Shape>();
    const objects = new Map<string, Set<Node>>();
    for (const { shape, resource } of graph.edges()) {
      spend(20);
      shapes.add(shape);
      objects.set(resource.type, (objects.get(resource.type) ?? new Set<Node>()).add(resource));
    }
    const { from, to } = this.direction;
    for (const change of changedRelations(from.schema, to.schema, shapes)) {
      // The rows that have columns need not be named by any tuple.
      for (const relation of change.to ? [change.to, change.from ?? change.to] : []) {
        for (const column of columnsAround(relation)) this.#doubtBehind(column);
      }
      const ways = [...(change.to ? [true] : []), ...(change.from ? [false] : [])];
      for (const node of objects.get(change.type) ?? []) {
        const position = { node, relation: change.name };
        this.#follow(
          ways.map((rises) => ({ ...position, rises })),
          position,
          undefined,
        );
      }
    }
  }

  /** Tries each position that may rise, for `holder` and for the subjects under `below`. */
  #follow(shifts: readonly Shift[], below: Position | undefined, holder: Holder | undefined): void {
    const onColumn = ({ shape }: Assignment): void =>
      this.#doubtBehind(`${shape.resourceType}#${shape.relation}`);
    let holders: Holder[] | undefined;
    for (const position of risingFrom(shifts, this.#sides, onColumn)) {
      holders ??= this.#only() ?? [
        ...(holder ? [holder] : []),
        ...holdersUnder(below ? [below] : [], this.#sides, onColumn).values(),
      ];
      for (const one of holders) {
        const isWildcard = one.node.name === `${one.node.type}:*`;
        if (this.#try(one, position) || !isWildcard) continue;
        // A wildcard that changes nothing for a stranger may still matter to those whom other tuples name.
        for (const named of holdersUnder([position], this.#sides, () => undefined).values()) {
          if (named.node.type === one.node.type && named.relation === undefined) this.#try(named, position);
        }
      }
    }
  }

  #try(holder: Holder, position: Position): boolean {
    spend(50);
    const key = `${nameOf(position)}@${nameOf(holder)}`;
    const isGain = this.#tried.get(key) ?? tryRequest(this.direction, holder, position);
    this.#tried.set(key, isGain);
    return isGain;
  }

  /** A name that is not of this model's form holds nothing in it. */
  #only(): Holder[] | undefined {
    if (!this.#findings.only) return undefined;
    const name = parseName(this.#findings.only.subject);
    if (!name) return [];
    return [
      { node: this.nodeNamed(name.object) ?? new Node(name.object, name.type), relation: name.relation },
    ];
  }

  #doubtBehind(column: string): void {
    this.#findings.doubt(
      `The change reaches ${quote(column)}, which is a column: only the app's rows say where it leads`,
    );
  }

  #readersOf(shape: Shape, schema: Schema): readonly Dependency[] {
    const byShape = this.#readers.get(schema) ?? new Map<Shape, Dependency[]>();
    const readers =
      byShape.get(shape) ??
      [...(schema.types.get(shape.resourceType)?.relations.values() ?? [])]
        .flatMap(({ dependencies }) => dependencies)
        .filter(({ assignment }) => assignment?.shape === shape && !assignment.isColumn);
    this.#readers.set(schema, byShape.set(shape, readers));
    return readers;
  }
}

/** The columns that a relation reads, and those through which others read it. */
function columnsAround(relation: Relation): string[] {
  const affected = reachable([relation], ({ dependents }) => dependents.map(({ target }) => target));
  spend(200 * affected.size);
  const through = [...affected].flatMap(({ dependents }) =>
    dependents.flatMap(({ assignment }) => (assignment?.isColumn ? assignment.shape : [])),
  );
  return [...columnsReadBy(relation), ...through.map((shape) => `${shape.resourceType}#${shape.relation}`)];
}
