import { Engine, type AccessRequest, type TupleKey } from '@ketone/engine';
import type { Case } from '../harness/answers.js';
import { fromJson } from '../harness/measure.js';
import { times, type Random } from '../harness/random.js';

export const TUPLES_PER_ORGANISATION = 200;
export const USERS = 30;
export const DOCUMENTS = 120;
/** There are as many projects as teams. */
const TEAMS = 5;
const SHARES = 25;
const BLOCKS = 15;

export const SCHEMA = `model
  schema 1.1

type user

type team
  relations
    define member: [user]

type project
  relations
    define editor: [team#member]
    define viewer: [team#member] or editor

type document
  relations
    define project: [project]
    define viewer: [user] or viewer from project
    define blocked: [user]
    define read: viewer but not blocked
`;

export const userId = (organisation: number, user: number): string => `user:${organisation * USERS + user}`;
export const documentId = (organisation: number, document: number): string =>
  `document:${organisation * DOCUMENTS + document}`;

/** The first documents are each shared with one user outside their project, and the next each block one editor. */
const namedUser = (document: number): number => (document < SHARES ? document + 2 : document) % USERS;

export function tuplesOf(organisation: number): TupleKey[] {
  const team = (n: number): string => `team:${organisation * TEAMS + (n % TEAMS)}`;
  const project = (n: number): string => `project:${organisation * TEAMS + (n % TEAMS)}`;
  const tuple = (subject: string, relation: string, resource: string): TupleKey => ({
    subject,
    relation,
    resource,
  });
  return [
    ...times(USERS, (n) => tuple(userId(organisation, n), 'member', team(n))),
    ...times(TEAMS, (n) => tuple(`${team(n)}#member`, 'editor', project(n))),
    ...times(TEAMS, (n) => tuple(`${team(n + 1)}#member`, 'viewer', project(n))),
    ...times(DOCUMENTS, (n) => tuple(project(n), 'project', documentId(organisation, n))),
    ...times(SHARES + BLOCKS, (n) =>
      tuple(
        userId(organisation, namedUser(n)),
        n < SHARES ? 'viewer' : 'blocked',
        documentId(organisation, n),
      ),
    ),
  ];
}

export function emptyRelations(): Engine['relations'] {
  const { relations } = new Engine();
  relations.schemas.put({ id: 'app', text: SCHEMA });
  return relations;
}

export function withOrganisations(count: number, relations = emptyRelations()): Engine['relations'] {
  for (let n = 0; n < count; n++) for (const tuple of fromJson(tuplesOf(n))) relations.tuples.put(tuple);
  return relations;
}

/** A user of the organisation `home` asks to read a document of `organisation`. */
export interface Visit {
  home: number;
  user: number;
  organisation: number;
  document: number;
}

export function drawVisit(random: Random, organisations: number): Visit {
  const home = random(organisations);
  // Chance alone would seldom meet a share or a block.
  const isNamed = random(10) === 0;
  const document = random(isNamed ? SHARES + BLOCKS : DOCUMENTS);
  const user = isNamed ? namedUser(document) : random(USERS);
  return { home, user, organisation: random(5) === 0 ? random(organisations) : home, document };
}

/** The right answer, worked out from the numbers and not from the tuples. */
export function mayRead({ home, user, organisation, document }: Visit): boolean {
  if (home !== organisation) return false;
  if (document < SHARES + BLOCKS && user === namedUser(document)) return document < SHARES;
  return user % TEAMS === document % TEAMS || user % TEAMS === (document + 1) % TEAMS;
}

export function requestOf({ home, user, organisation, document }: Visit): AccessRequest {
  return { subject: userId(home, user), action: 'read', resource: documentId(organisation, document) };
}

export function drawing<Request>(
  organisations: number,
  toRequest: (visit: Visit) => Request,
): (random: Random) => Case<Request> {
  return (random) => {
    const visit = drawVisit(random, organisations);
    return { request: toRequest(visit), expected: mayRead(visit) };
  };
}
