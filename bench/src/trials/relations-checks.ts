// One check of a relationship, by Ketone, the floor or a peer.
import type { AccessRequest } from '@ketone/engine';
import { timeAnswers } from '../harness/answers.js';
import { fromJson } from '../harness/measure.js';
import { times } from '../harness/random.js';
import { DOCUMENTS, TUPLES_PER_ORGANISATION, USERS, documentId, userId } from '../workloads/organisations.js';
import { drawVisit, drawing, requestOf, withOrganisations } from '../workloads/organisations.js';
import { casbin, cedar, sql, verifyAndTime, type Timed } from './relations-peers.js';

const CONTENDERS = { ketone, floor, sql, cedar, casbin };
export type ContenderName = keyof typeof CONTENDERS;

export function prepare({ name, tuples }: { name: ContenderName; tuples: number }): Timed {
  return CONTENDERS[name](tuples / TUPLES_PER_ORGANISATION);
}

function ketone(organisations: number): Timed {
  const relations = withOrganisations(organisations);
  return verifyAndTime<AccessRequest>({
    draw: drawing(organisations, requestOf),
    answer: (request) => relations.isAllowed(request),
  });
}

/** Decides nothing: it only finds the three strings, which any index has to do. */
function floor(organisations: number): Timed {
  const mapOf = (keys: string[]): Map<string, number> =>
    new Map(fromJson(keys).map((key, i) => [key, i + 1]));
  const subjects = mapOf(times(organisations, (n) => times(USERS, (user) => userId(n, user))).flat());
  const actions = mapOf(['read']);
  const resources = mapOf(times(organisations, (n) => times(DOCUMENTS, (one) => documentId(n, one))).flat());
  return timeAnswers({
    draw(random) {
      const visit = drawVisit(random, organisations);
      const expected = visit.home * USERS + visit.user + visit.organisation * DOCUMENTS + visit.document + 3;
      return { request: requestOf(visit), expected };
    },
    answer: ({ subject, action, resource }: AccessRequest) =>
      (subjects.get(subject) ?? 0) + (actions.get(action) ?? 0) + (resources.get(resource) ?? 0),
  });
}
