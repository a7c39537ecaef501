import { decide } from '../evaluation/decide.js';
import { checkRequest, readAction, readQuery, readResource, readSubject } from '../evaluation/request.js';
import type { Relationships } from '../evaluation/request.js';
import { TRUE } from '../truth.js';
import { Reasoning, emptyExplanation } from './reasoning.js';
import type { RelationsExplanation, RelationsRequest } from './types.js';

const FIELDS = ['subject', 'action', 'resource', 'context', 'tuples', 'columns', 'roles'];

/** In a request to `explain`: count only the tuples that have no condition and last until this time, in milliseconds. */
export const LASTING_UNTIL = Symbol('ketone.lastingUntil');

export function isAllowed(state: Relationships, request: RelationsRequest): boolean {
  checkRequest(state, request, FIELDS);
  if (state.refusal() !== undefined) return false;
  const query = readQuery(state, request);
  readSubject(state, query, request.subject);
  const node = readResource(query, request.resource);
  return decide(query, node, readAction(state, request.action, node.type, 'resource')) === TRUE;
}

export function explain(state: Relationships, request: RelationsRequest): RelationsExplanation {
  checkRequest(state, request, FIELDS);
  const refusal = state.refusal();
  if (refusal !== undefined) return { ...emptyExplanation(), reason: 'denied', refusal };
  const query = readQuery(state, request);
  query.lastingUntil = (request as { [LASTING_UNTIL]?: number })[LASTING_UNTIL];
  readSubject(state, query, request.subject);
  const node = readResource(query, request.resource);
  const relation = readAction(state, request.action, node.type, 'resource');
  return new Reasoning(query, { node, relation }).explain();
}
