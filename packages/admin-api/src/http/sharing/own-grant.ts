// Nobody may make their own access last longer. Access comes by many ways, such as a team, a second relation or a
// parent, so the question is not "is this their tuple?" but "would this tuple outlast something that they hold?".

import type {
  ReadonlyEngine,
  RelationExpression,
  RelationsQuestions,
  RelationsRequest,
  Tuple,
} from '@ketone/engine';
import type { AskedQuestion } from '@ketone/engine/internal/caller';
import { LASTING_UNTIL, expiryOf, parseName } from '@ketone/engine/internal/tuples';
import type { Target } from './target.js';

/** Whether the tuple could give the caller anything, in any context, now or by their own doing. */
export function mayReach(relations: ReadonlyEngine['relations'], caller: string, tuple: Tuple): boolean {
  const subject = parseName(tuple.subject);
  if (!subject || tuple.subject === caller) return true;
  if (subject.wildcard) return caller.startsWith(`${subject.type}:`);
  // With `member from team`, the tuple that names a team admits its members too.
  const isGroup =
    subject.relation !== undefined ||
    relationsOf(relations, tuple.resource).some(({ expression }) => readsThrough(expression, tuple.relation));
  if (!isGroup) return false;
  // Any relation counts, since whoever manages a team, or a team inside it, can join it afterwards.
  const groups = new Set([subject.object]);
  for (const resource of groups) {
    const holds = ({ name: action }: { name: string }): boolean =>
      mayHold(relations, { subject: caller, action, resource });
    if (relationsOf(relations, resource).some(holds)) return true;
    for (const inner of relations.tuples.list({ resource })) {
      const name = parseName(inner.subject);
      if (name?.relation !== undefined) groups.add(name.object);
    }
  }
  return false;
}

/** A caller whom the guard has admitted. */
export interface Granter {
  readonly caller: string;
  readonly target: Target;
  /** The guard's questions. */
  readonly asked: readonly AskedQuestion[];
  /** The relations that the router shares. */
  readonly shared: readonly string[];
}

/** Whether a tuple that may reach the caller would extend their access, if it took the place of `stored`. */
export function extendsAccess(
  relations: RelationsQuestions,
  { caller, target, asked, shared }: Granter,
  tuple: Tuple,
  stored: Tuple | undefined,
): boolean {
  const end = expiryOf(tuple);
  if (stored && end <= expiryOf(stored)) return false;
  if (stored?.subject === caller) return true;
  // Whoever stays admitted could revoke a share and grant it anew, so only what follows from the share can matter.
  const ignored = staysAdmitted(relations, asked, end) ? shared : [];
  return relationsOf(relations, target.resource).some(
    ({ name: action }) =>
      !ignored.includes(action) && mayLapse(relations, { ...target, subject: caller, action }, end),
  );
}

/** Whether the guard decided by relationships alone, and what admitted the caller lasts until `end`. */
function staysAdmitted(relations: RelationsQuestions, asked: readonly AskedQuestion[], end: number): boolean {
  const requests = asked.flatMap(({ model, request }) => (model === 'relations' && request ? [request] : []));
  return (
    requests.length === asked.length &&
    requests.some((request) => relations.isAllowed(request)) &&
    !requests.some((request) => mayLapse(relations, request, end))
  );
}

/** Whether the request is allowed, or might be, but only by tuples that have a condition or expire before `end`. */
function mayLapse(relations: RelationsQuestions, request: RelationsRequest, end: number): boolean {
  const lasting = { ...request, [LASTING_UNTIL]: end };
  return mayHold(relations, request) && !relations.explain(lasting).allowed;
}

/** What cannot be evaluated counts as held. */
function mayHold(relations: RelationsQuestions, request: RelationsRequest): boolean {
  return relations.explain(request).steps[0]?.result !== 'false';
}

function relationsOf(
  relations: RelationsQuestions,
  object: string,
): { name: string; expression: RelationExpression }[] {
  return relations.describeSchema().types.find(({ name }) => object.startsWith(`${name}:`))?.relations ?? [];
}

/** Whether the expression has a part `... from through`. */
function readsThrough(expression: RelationExpression, through: string): boolean {
  if (expression.kind === 'from') return expression.through === through;
  if (expression.kind === 'but-not')
    return [expression.base, expression.excluded].some((part) => readsThrough(part, through));
  return 'parts' in expression && expression.parts.some((part) => readsThrough(part, through));
}
