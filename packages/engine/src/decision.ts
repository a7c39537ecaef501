import { types } from 'node:util';
import { copyForListener } from './conditions/copy-context.js';
import { messageOf, warn } from './errors.js';
import type { AccessRequest, Explanation } from './evaluator/questions.js';
import type { ModelName } from './models/index.js';
import type { RelationsRequest } from './relations/questions/types.js';

/** A request with its answer, as `onDecision` gets it. */
export interface Decision extends AccessRequest {
  model: ModelName;
  allowed: boolean;
  /** The request's own tuples, in the model `relations`. */
  tuples?: RelationsRequest['tuples'];
  /** The relations that the resource's row holds, in the model `relations`. */
  columns?: RelationsRequest['columns'];
  /** Worked out only when called. Call it before any `await`, while the policies are still the same. */
  explain: () => Explanation;
}

interface Decider {
  isAllowed(request: AccessRequest): boolean;
  explain(request: AccessRequest): Explanation;
}

/** Decides, and tells the listener. If the listener throws, the request fails. If it rejects later, there is a warning. */
export function decideAndTell<Origin>(
  engine: Readonly<Record<ModelName, Decider>>,
  model: ModelName,
  request: AccessRequest,
  listener: ((decision: Decision, origin: Origin) => unknown) | undefined,
  origin: Origin,
): boolean {
  const allowed = engine[model].isAllowed(request);
  if (!listener) return allowed;
  // The listener gets copies, since the context and the roles serve later checks too.
  const copy = copyForListener(Object.fromEntries(Object.entries(request))) as AccessRequest;
  const told = listener({ ...copy, model, allowed, explain: () => engine[model].explain(request) }, origin);
  if (typeof told === 'object' && types.isPromise(told))
    told.catch((error: unknown) => warn(`onDecision failed: ${messageOf(error)}`));
  return allowed;
}
