import { resetBudget } from '../budget.js';
import type { Context } from '../conditions/condition.js';
import { invalid } from '../errors.js';
import type { AccessRequest } from '../evaluator/questions.js';
import { isAbsent, readList, readRecord, readString } from '../input/fields.js';
import { isObject } from '../input/json.js';
import { LIMITS, checkLength } from '../limits.js';
import type { Principal, RoleGraph } from './role-graph.js';

/** A request that has been checked and looked up in the role graph. A model may adapt it. */
export interface Query {
  readonly subject: string;
  /** The subject's place in the graph, if anything names it. */
  readonly principal: Principal | undefined;
  /** The roles that the request itself brought. */
  readonly claimed: readonly string[];
  /** Every role that the request acts in, inherited ones too. */
  roles: readonly Principal[];
  /** The same by name, which the evaluator builds if they are many. */
  rolesByName: ReadonlyMap<string, Principal> | undefined;
  action: string;
  resource: string;
  context: Context;
  /** Why the request is denied whatever the rules say. */
  refusal: string | undefined;
}

const NO_CONTEXT: Context = Object.freeze({});
const NO_ROLES: readonly string[] = [];

export function readValue(value: unknown, field: string): string {
  const text = readString(value, field);
  checkLength(text, LIMITS.valueCharacters, field);
  return text;
}

export function checkRequest(request: unknown): void {
  if (!isObject(request)) throw invalid('request', 'must be an object');
}

export function readQuery(request: AccessRequest, graph: RoleGraph): Query {
  checkRequest(request);
  resetBudget();
  const subject = readValue(request.subject, 'subject');
  const claimed = isAbsent(request.roles) ? NO_ROLES : readList(request.roles, 'roles', readValue);
  const principal = graph.find(subject);
  return {
    subject,
    principal,
    claimed,
    roles: graph.rolesHeld(principal, claimed),
    rolesByName: undefined,
    action: readValue(request.action, 'action'),
    resource: readValue(request.resource, 'resource'),
    context: isAbsent(request.context) ? NO_CONTEXT : readRecord(request.context, 'context'),
    refusal: undefined,
  };
}
