import { readString } from '../../input/fields.js';
import { Circuit, isDisjunction, type Gate } from '../evaluation/circuit.js';
import type { Target } from '../evaluation/decide.js';
import type { Query } from '../evaluation/query.js';
import {
  checkRequest,
  readAction,
  readQuery,
  readResource,
  type Relationships,
} from '../evaluation/request.js';
import { LANES, Solver, type Assumption } from '../evaluation/solver.js';
import { Node } from '../graph/edge.js';
import { usersetName } from '../names.js';
import { relationOf, withSources, type Relation, type Schema } from '../schema/schema.js';
import { FALSE, TRUE } from '../truth.js';
import type { RelationsSubjects, RelationsSubjectsRequest } from './types.js';

const FIELDS = ['action', 'resource', 'type', 'context', 'tuples', 'columns'];

/** The objects of a type, or their usersets with one relation. */
interface Kind {
  readonly type: string;
  readonly relation?: Relation;
}

export function subjects(state: Relationships, request: RelationsSubjectsRequest): RelationsSubjects {
  checkRequest(state, request, FIELDS);
  const answer: RelationsSubjects = { subjects: [], patterns: [], excluded: [] };
  if (state.refusal() !== undefined) return answer;
  const query = readQuery(state, request);
  const node = readResource(query, request.resource);
  const relation = readAction(state, request.action, node.type, 'resource');
  const kinds = request.type === undefined ? holderTypes(relation) : [readKind(state.schema, request.type)];
  for (const kind of kinds) addSubjects(answer, query, { node, relation }, kind);
  for (const names of [answer.subjects, answer.patterns, answer.excluded]) names.sort();
  return answer;
}

function readKind(schema: Schema, value: unknown): Kind {
  const text = readString(value, 'type');
  const hash = text.indexOf('#');
  const type = schema.type(hash < 0 ? text : text.slice(0, hash), 'type');
  return { type: type.name, ...(hash >= 0 && { relation: relationOf(type, text.slice(hash + 1), 'type') }) };
}

function holderTypes(relation: Relation): Kind[] {
  const reads = [...withSources([relation])].flatMap(({ dependencies }) => dependencies);
  const types = reads.flatMap(({ source, assignment }) => (!source && assignment?.shape.subjectType) || []);
  return Array.from(new Set(types), (type) => ({ type }));
}

/**
 * One circuit serves all subjects. It is built for a subject that has no tuples, and the tuples of each real subject
 * are then passed to the solver as assumptions.
 */
function addSubjects(answer: RelationsSubjects, query: Query, target: Target, kind: Kind): void {
  const wildcard = `${kind.type}:*`;
  query.subject = new Node(wildcard, kind.type);
  query.subjectRelation = kind.relation;
  const named = new Map<Node, Assumption[]>();
  const circuit = new Circuit(query, {
    onTupleLookup({ gate, link: { assignment, next } }) {
      const { shape } = assignment;
      if (next || kind.relation || shape.wildcard !== undefined || shape.subjectType !== kind.type) return;
      for (const edge of query.edges.onResource(gate.node, shape)) {
        const truth = edge.shape === shape ? query.truthOf(edge, assignment) : FALSE;
        if (truth === FALSE) continue;
        const assumed = named.get(edge.subject);
        if (assumed) assumed.push({ gate, truth });
        else named.set(edge.subject, [{ gate, truth }]);
      }
    },
  });
  const root = circuit.add(target.node, target.relation);
  for (const gate of circuit.gates) {
    if (gate.kind === 'relation' && gate.relation === kind.relation)
      named.set(gate.node, [{ gate, truth: TRUE }]);
  }

  const solver = new Solver(circuit.gates).solve();
  const admitsAnyone = solver.truthOf(root) === TRUE;
  if (admitsAnyone) answer.patterns.push(wildcard);
  const groups = groupAlike(named, findRepresentatives(solver.components, root));
  for (let start = 0; start < groups.length; start += LANES) {
    const batch = groups.slice(start, start + LANES);
    solver.solve(batch.map(({ assumed }) => assumed));
    for (const [lane, { nodes }] of batch.entries()) {
      const isAllowed = solver.truthOf(root, lane) === TRUE;
      if (!isAllowed && !admitsAnyone) continue;
      const names = isAllowed ? answer.subjects : answer.excluded;
      for (const { name } of nodes) names.push(usersetName(name, kind.relation?.name));
    }
  }
}

/** Subjects whose tuples have the same representatives get the same answer, so a group of any size is solved once. */
function groupAlike(
  named: ReadonlyMap<Node, readonly Assumption[]>,
  representatives: ReadonlyMap<Gate, Gate>,
): { assumed: Assumption[]; nodes: Node[] }[] {
  const groups = new Map<string, { assumed: Assumption[]; nodes: Node[] }>();
  for (const [node, own] of named) {
    const assumed = own.map(({ gate, truth }) => ({ gate: representatives.get(gate) ?? gate, truth }));
    const key = [...new Set(assumed.map(({ gate, truth }) => `${gate.id}:${truth}`))].sort().join();
    const group = groups.get(key) ?? { assumed, nodes: [] };
    groups.set(key, group);
    group.nodes.push(node);
  }
  return [...groups.values()];
}

/**
 * A gate's representative is the gate nearest to the root that every path from it passes through, following only
 * `or`s and tuples that count. Making a gate true has the same effect on the answer as making its representative
 * true. In `viewer but not blocked`, `viewer` represents every team and folder under it that is not also under
 * `blocked`.
 */
function findRepresentatives(components: readonly (readonly Gate[])[], root: Gate): Map<Gate, Gate> {
  const passesOn = (gate: Gate): boolean =>
    isDisjunction(gate) || (gate.kind === 'tuple' && gate.maxTruth === TRUE);
  const representatives = new Map<Gate, Gate>();
  /**
   * For each gate, the representative that all its readers share. `null` if they differ, or if one is not like an
   * `or`.
   */
  const above = new Map<Gate, Gate | null>([[root, null]]);
  for (const component of components.toReversed()) {
    // The gates of a cycle of `or`s always have the same value, so they count as one.
    const offered = new Set(component.map((gate) => above.get(gate)).filter((one) => one !== undefined));
    const [only] = offered;
    const shared = component.every(passesOn) ? (offered.size === 1 && only) || component[0] : undefined;
    for (const gate of component) {
      if (shared) representatives.set(gate, shared);
      for (const input of gate.inputs) {
        const known = above.get(input);
        above.set(input, shared && (known === undefined || known === shared) ? shared : null);
      }
    }
  }
  return representatives;
}
