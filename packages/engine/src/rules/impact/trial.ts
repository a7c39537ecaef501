import { spend } from '../../budget.js';
import { exampleContexts } from '../../conditions/examples.js';
import { quote } from '../../errors.js';
import type { ChangedRequest, Findings } from '../../evaluator/impact.js';
import type { AccessRequest } from '../../evaluator/questions.js';
import { bearsOn, decideAmong } from '../decide.js';
import type { Query } from '../query.js';
import type { Rule } from '../rule.js';
import { covers, examplesIn, labelOf } from './names.js';
import { areAmong } from './new-parts.js';
import type { Preview } from './preview.js';
import type { Asker, Scope } from './scope.js';
import type { Side } from './sides.js';

/** A search for what `from` denies and `to` allows. */
export interface Direction {
  readonly from: Side;
  readonly to: Side;
  readonly preview: Preview;
  readonly findings: Findings;
}

/** Requests that may be gained: `allow` is about them in `to`, and `deny`, if given, was about them in `from`. */
interface Suspicion {
  readonly asker: Asker;
  readonly scope: Scope;
  readonly allow: Rule;
  readonly deny?: Rule;
}

type Example = Pick<ChangedRequest, 'subject' | 'action' | 'resource' | 'roles' | 'context'>;

/** A request on one side, with the rules that apply to it if their conditions hold. */
interface Hearing {
  readonly query: Query;
  readonly rules: readonly Rule[];
}

const MOST_EXAMPLES = 40;

/** Reports a request that is gained, or proves that none is, or else reports a doubt. Says whether it found one. */
export function tryScope(direction: Direction, suspicion: Suspicion): boolean {
  const { from, to, preview, findings } = direction;
  const { asker, scope, allow, deny } = suspicion;
  const probe = scope.request && {
    ...scope.request.probe,
    subject: labelOf(asker.subject),
    roles: asker.roles,
  };
  if (probe && isAllowed(hear(from, probe))) return false;

  let hasConditions = false;
  for (const example of examplesOf(asker, scope)) {
    const [old, current] = [hear(from, example), hear(to, example)];
    if (!probe && isRuledOut(suspicion, old, current, preview)) return false;
    const conditions = probe
      ? []
      : [allow, ...current.rules, ...old.rules].flatMap((rule) => rule.conditions);
    hasConditions ||= conditions.length > 0;
    for (const context of exampleContexts(conditions, current.query)) {
      const request = context ? { ...example, context } : example;
      const inContext = (side: Side, hearing: Hearing): Hearing =>
        context ? { query: side.query(request), rules: hearing.rules } : hearing;
      if (isAllowed(inContext(from, old)) || !isAllowed(inContext(to, current))) continue;
      const [before, after] = findings.isLoss ? [current, old] : [old, current];
      findings.add({
        ...request,
        ...patternsOf(asker, scope),
        ...(conditions.length > 0 && { conditions: { before: describe(before), after: describe(after) } }),
      });
      return true;
    }
  }
  const [who, action, resource] = [asker.subject, scope.action, scope.resource].map((one) =>
    quote(labelOf(one)),
  );
  const cause = hasConditions ? 'depends on conditions' : 'depends on how rules overlap';
  findings.doubt(
    `Whether ${who} ${findings.isLoss ? 'loses' : 'gains'} ${action} on ${resource} by ${quote((deny ?? allow).policy)} ${cause}, and no example was found`,
  );
  return false;
}

function hear(side: Side, request: AccessRequest): Hearing {
  spend(400);
  const query = side.query(request);
  const rules = [...side.candidates(query)].filter((rule) => {
    spend(20);
    return (
      rule.actions.matches(query.action) && rule.resources.matches(query.resource) && bearsOn(rule, query)
    );
  });
  return { query, rules };
}

function isAllowed({ rules, query }: Hearing): boolean {
  return decideAmong(rules, query);
}

/** A rule that covers the whole scope is among those of any one example. */
function isRuledOut(
  { asker, scope, allow, deny }: Suspicion,
  old: Hearing,
  current: Hearing,
  { grantsAsMuch }: Preview,
): boolean {
  const isOne = typeof asker.subject === 'string';
  if (isOne && current.query.refusal !== undefined) return true;
  const given = [...allow.conditions, ...(deny?.conditions ?? [])];
  const isCovered = ({ rules }: Hearing, effect: Rule['effect']): boolean =>
    rules.some(
      (rule) =>
        rule.effect === effect &&
        areAmong(rule.conditions, given) &&
        (isOne || covers(rule.subjects, asker.subject)) &&
        covers(rule.actions, scope.action) &&
        covers(rule.resources, scope.resource) &&
        (grantsAsMuch?.(rule, allow, scope) ?? true),
    );
  if (isCovered(current, 'deny')) return true;
  // What a deny held back is found by starting from that deny.
  return !deny && old.query.refusal === undefined && isCovered(old, 'allow');
}

function* examplesOf({ subject, roles, context: own }: Asker, scope: Scope): Iterable<Example> {
  let count = 0;
  for (const name of examplesIn(subject)) {
    for (const action of examplesIn(scope.action)) {
      for (const resource of examplesIn(scope.resource)) {
        for (const context of scope.request?.contexts ?? [own ?? {}]) {
          if (++count > MOST_EXAMPLES) return;
          yield {
            subject: name,
            action,
            resource,
            ...(roles && roles.length > 0 && { roles: [...roles] }),
            ...(Object.keys(context).length > 0 && { context: structuredClone(context) }),
          };
        }
      }
    }
  }
}

function patternsOf(
  { subject }: Asker,
  { action, resource, request }: Scope,
): Pick<ChangedRequest, 'patterns'> {
  const patterns = {
    ...(typeof subject !== 'string' && { subject: subject.label }),
    ...(typeof action !== 'string' && { action: action.label }),
    ...(typeof resource !== 'string' && { resource: resource.label }),
    ...request?.patterns,
  };
  return Object.keys(patterns).length > 0 ? { patterns } : {};
}

function describe({ rules }: Hearing): string[] {
  const texts = rules.flatMap(({ effect, policy, conditions }) =>
    conditions.map(({ key, type, options }) => {
      const text = JSON.stringify(options);
      spend(text.length);
      return `${policy} (${effect}): ${key} ${type} ${text}`;
    }),
  );
  return [...new Set(texts)].sort();
}
