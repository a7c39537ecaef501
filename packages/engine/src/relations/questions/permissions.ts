import { KetoneError } from '../../errors.js';
import { byPolicy, compareText } from '../../evaluator/order.js';
import type { Effect } from '../../evaluator/questions.js';
import { copyJson } from '../../input/json.js';
import { decideEach, type Target } from '../evaluation/decide.js';
import type { Query } from '../evaluation/query.js';
import { reach } from '../evaluation/reach.js';
import { checkRequest, readQuery, readSubject, type Relationships } from '../evaluation/request.js';
import { tupleOf, type Edge, type Node } from '../graph/edge.js';
import { usersetName } from '../names.js';
import type { Dependency, Relation } from '../schema/schema.js';
import { FALSE, TRUE, UNKNOWN, and, type Truth } from '../truth.js';
import type { RelationsPermissionsRequest, RelationsRule } from './types.js';

const FIELDS = ['subject', 'context', 'tuples', 'roles'];

/** A tuple that the subject reaches, and the rule that reads it. */
interface Use {
  readonly edge: Edge;
  readonly dependency: Dependency;
  readonly from: Target | undefined;
}

/**
 * An allow lists the relations that the subject holds, or might hold, through a tuple. A deny lists the relations
 * from which a tuple excludes the subject.
 */
export function permissions(state: Relationships, request: RelationsPermissionsRequest): RelationsRule[] {
  checkRequest(state, request, FIELDS);
  const refusal = state.refusal();
  if (refusal !== undefined) throw new KetoneError('unavailable', refusal);
  const query = readQuery(state, { context: request.context, tuples: request.tuples });
  readSubject(state, query, request.subject);

  const uses: Use[] = [];
  const onEdge = (edge: Edge, dependency: Dependency, from?: Target): unknown =>
    uses.push({ edge, dependency, from });
  const held = decideAll(query, reach(state.schema, query, { follows: () => true, onEdge }));
  const effects = new Map<Dependency, RelationEffect[]>();
  const rules = new Map<string, RelationsRule>();
  for (const use of uses) {
    const { edge, dependency, from } = use;
    const counts = dependency.assignment ? query.truthOf(edge, dependency.assignment) : FALSE;
    const applies = and(counts, from ? held(from.node, from.relation) : TRUE);
    if (!effects.has(dependency)) effects.set(dependency, effectsOf(dependency));
    for (const { relation, effect } of effects.get(dependency) ?? []) {
      const truth = effect === 'allow' ? and(applies, held(edge.resource, relation)) : applies;
      if (truth === FALSE) continue;
      const fresh = describe(use, effect, truth === UNKNOWN);
      const key = `${fresh.policy} ${effect} ${fresh.role} ${truth}`;
      const rule = rules.get(key) ?? fresh;
      rules.set(key, rule);
      if (!rule.actions.includes(relation.name)) rule.actions.push(relation.name);
    }
  }
  for (const { actions } of rules.values()) actions.sort();
  return [...rules]
    .sort(([keyA, a], [keyB, b]) => byPolicy(a, b) || compareText(keyA, keyB))
    .map(([, rule]) => rule);
}

function decideAll(query: Query, targets: readonly Target[]): (node: Node, relation: Relation) => Truth {
  const truths = decideEach(query, targets);
  const table = new Map<Relation, Map<Node, Truth | undefined>>();
  for (const [i, { node, relation }] of targets.entries()) {
    table.set(relation, (table.get(relation) ?? new Map<Node, Truth | undefined>()).set(node, truths[i]));
  }
  return (node, relation) => table.get(relation)?.get(node) ?? FALSE;
}

interface RelationEffect {
  readonly relation: Relation;
  readonly effect: Effect;
}

/** The relations that a tuple helps to grant or to exclude on its own resource. */
function effectsOf(start: Dependency): RelationEffect[] {
  const found = new Map<string, RelationEffect>();
  const add = ({ target: relation, negations }: Dependency, before: Effect): void => {
    const effect = (before === 'allow') === (negations % 2 === 0) ? 'allow' : 'deny';
    found.set(`${effect} ${relation.name}`, { relation, effect });
  };
  add(start, 'allow');
  for (const { relation, effect } of found.values()) {
    for (const dependency of relation.dependents) if (!dependency.assignment) add(dependency, effect);
  }
  return [...found.values()];
}

function describe({ edge, from }: Use, effect: Effect, uncertain: boolean): RelationsRule {
  const { id, resource, condition } = tupleOf(edge);
  return {
    policy: id,
    effect,
    role: from ? usersetName(from.node.name, from.relation.name) : null,
    actions: [],
    resources: [resource],
    conditions: condition
      ? { [condition.name]: { type: 'cel', options: copyJson(condition.context ?? {}) } }
      : null,
    uncertain,
  };
}
