import { isDeepStrictEqual } from 'node:util';
import { timeAnswers, type Answerer, type Nanoseconds } from '../harness/answers.js';
import { times } from '../harness/random.js';
import type { Round } from '../harness/round.js';
import { DOCUMENTS, TUPLES_PER_ORGANISATION, USERS, documentId, userId } from '../workloads/organisations.js';
import { mayRead, withOrganisations } from '../workloads/organisations.js';

const MOST_REQUESTS = 2000;

export type ListName = 'resources' | 'filter';

/** Each request is for another user, anywhere in the store, so that the processor's cache does not hide its size. */
export function prepare({ list, tuples }: { list: ListName; tuples: number }): Promise<Round<Nanoseconds>> {
  const organisations = tuples / TUPLES_PER_ORGANISATION;
  const relations = withOrganisations(organisations);
  const draw: Answerer<string, unknown, string[]>['draw'] = (random) => {
    const [home, user] = [random(organisations), random(USERS)];
    const readable = times(DOCUMENTS, (n) => n).filter((document) =>
      mayRead({ home, user, organisation: home, document }),
    );
    return { request: userId(home, user), expected: readable.map((n) => documentId(home, n)).sort() };
  };
  if (list === 'resources') {
    return timeAnswers(
      {
        draw,
        answer: (subject) => relations.resources({ subject, action: 'read', type: 'document' }),
        isRight: (names, { expected }) => isDeepStrictEqual(names, expected),
      },
      MOST_REQUESTS,
    );
  }
  return timeAnswers(
    {
      draw,
      answer: (subject) => relations.filter({ subject, action: 'read', resource: 'document:{id:int}' }),
      // The filter is one list of ids, and holds no other number.
      isRight(filter, { expected }) {
        const ids = JSON.stringify(filter).match(/(?<=")\d+(?=")/g) ?? [];
        return isDeepStrictEqual(ids.map((id) => `document:${id}`).sort(), expected);
      },
    },
    MOST_REQUESTS,
  );
}
