import { resetBudget, spend } from '../budget.js';
import { readContext, type Context } from '../conditions/context.js';
import { invalid } from '../errors.js';
import type { AccessRequest } from '../evaluator/questions.js';
import { isAbsent, readList, readString } from '../input/fields.js';
import { isObject } from '../input/json.js';
import { LIMITS, checkLength } from '../limits.js';
import type { Principal, RoleGraph } from './role-graph.js';
import type { Rule } from './rule.js';

/** A request that has been checked and looked up in the role graph. A model may adapt it. */
export interface Query {
  readonly subject: string;
  /** The subject's place in the graph, if anything names it. */
  readonly principal: Principal | undefined;
  /** The roles that the request itself brought. */
  readonly claimed: readonly string[];
  /** Every role that the request acts in, inherited ones too. */
  roles: readonly Principal[];
  /** The place of each role in `roles`, by name. The evaluator builds it if they are many. */
  rolePlaces: ReadonlyMap<string, number> | undefined;
  action: string;
  resource: string;
  context: Context;
  /** Why the request is denied whatever the rules say. */
  refusal: string | undefined;
  /** Tells the rules that do not count for this request. */
  ignores: ((rule: Rule) => boolean) | undefined;
}

/** What it costs to find one role and its rules. */
const ROLE_STEPS = 20;
const NO_ROLES: readonly string[] = [];

export function readValue(value: unknown, field: string): string {
  const text = readString(value, field);
  checkLength(text, LIMITS.valueCharacters, field);
  return text;
}

export function checkRequest(request: unknown): void {
  if (!isObject(request)) throw invalid('request', 'must be an object');
}

/** `held` stands in for the subject's roles, which are otherwise looked up. */
export function readQuery(request: AccessRequest, graph: RoleGraph, held?: readonly Principal[]): Query {
  checkRequest(request);
  resetBudget();
  const subject = readValue(request.subject, 'subject');
  const claimed = isAbsent(request.roles) ? NO_ROLES : readList(request.roles, 'roles', readValue);
  spend(2 * ROLE_STEPS * claimed.length);
  const principal = graph.find(subject);
  const roles = held ?? graph.rolesHeld(principal, claimed);
  spend(ROLE_STEPS * roles.length);
  return {
    subject,
    principal,
    claimed,
    roles,
    rolePlaces: undefined,
    action: readValue(request.action, 'action'),
    resource: readValue(request.resource, 'resource'),
    context: readContext(request.context),
    refusal: undefined,
    ignores: undefined,
  };
}
