import type { Edge } from '../../relations/graph/edge.js';
import { parseName, usersetName } from '../../relations/names.js';
import type { RelationsState } from '../../relations/state.js';
import type { AccessQuestions, Review, ReviewRequest, ReviewRow, Source } from '../types.js';
import { TuplePlanner } from './plans.js';
import { tupleVerdict, tuplesAround } from './verdict.js';

export function relationsAccess(state: RelationsState): AccessQuestions {
  return {
    verdict: (question) => tupleVerdict(state, question),
    review: (request) => review(state, request),
    gaps() {
      const columns = [...state.collection('schemas').entries.values()].flatMap(
        ({ document }) => (Reflect.get(document, 'columns') as string[] | undefined) ?? [],
      );
      const inColumns = `Access that follows from the app's own rows is missing: ${columns.join(', ')}`;
      return [state.refusal() ?? [], columns.length > 0 ? inColumns : []].flat();
    },
    plans(goal, question) {
      const { refusal } = tupleVerdict(state, question);
      return refusal === undefined ? new TuplePlanner(state, question).plans(goal) : [];
    },
    names(visit) {
      for (const edge of state.graph.edges()) {
        visit(subjectOf(edge), edge.shape.subjectRelation === undefined ? 'subject' : 'role');
        visit(edge.resource.name, 'resource');
      }
    },
  };
}

function subjectOf({ subject, shape }: Edge): string {
  return usersetName(subject.name, shape.subjectRelation);
}

function review(state: RelationsState, { subject, resource }: ReviewRequest): Review {
  if (state.refusal() !== undefined) return [];
  let names: string[];
  if (subject !== undefined) names = [subject];
  else if (resource !== undefined) names = tuplesAround(state, resource).map((tuple) => tuple.subject);
  else names = Array.from(state.graph.edges(), subjectOf);
  // A tuple of an earlier schema may name what is gone. It grants nothing.
  return [...new Set(names)]
    .filter((name) => isDeclared(state, name))
    .sort()
    .map(
      (name) => () =>
        resource === undefined ? rowsOfSubject(state, name) : rowsOnResource(state, name, resource),
    );
}

function isDeclared({ schema }: RelationsState, name: string): boolean {
  const { type = '', relation } = parseName(name) ?? {};
  const relations = schema.types.get(type)?.relations;
  return relations !== undefined && (relation === undefined || relations.has(relation));
}

function holderOf(subject: string): Pick<ReviewRow, 'subject' | 'kind'> {
  return { subject, kind: subject.endsWith(':*') ? 'pattern' : subject.includes('#') ? 'role' : 'subject' };
}

function rowsOnResource(state: RelationsState, subject: string, resource: string): ReviewRow[] {
  const relations = state.schema.types.get(parseName(resource)?.type ?? '')?.relations.keys() ?? [];
  return Array.from(relations, (action) => ({
    ...holderOf(subject),
    action,
    resource,
    ...tupleVerdict(state, { subject, action, resource, context: {} }),
  })).filter(({ answer, sources }) => answer !== 'no' || sources.length > 0);
}

function rowsOfSubject(state: RelationsState, subject: string): ReviewRow[] {
  const rows = new Map<string, ReviewRow>();
  for (const { policy, effect, role, actions, resources, conditions, uncertain } of state.permissions({
    subject,
  })) {
    const [resource = ''] = resources;
    const open = Object.entries(uncertain ? (conditions ?? {}) : {});
    const source: Source = {
      policy,
      effect,
      roles: role === null ? [] : [role],
      conditions: open.map(([key, { type, options }]) => ({ key, type, options: options ?? {} })),
    };
    for (const action of actions) {
      const key = `${resource} ${action}`;
      const { answer: soFar = 'no', sources = [] } = rows.get(key) ?? {};
      // An allow is listed only where no block overrides it, and is uncertain where one may.
      const answer = effect === 'deny' || soFar === 'yes' ? soFar : uncertain ? 'depends' : 'yes';
      rows.set(key, { ...holderOf(subject), action, resource, answer, sources: [...sources, source] });
    }
  }
  return [...rows].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, row]) => row);
}
