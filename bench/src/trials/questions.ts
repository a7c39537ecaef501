import { isDeepStrictEqual } from 'node:util';
import { whereAllowed } from '@ketone/admin-api';
import type { Model, RowFilter } from '@ketone/engine';
import Database from 'libsql';
import { DataSource, Entity, PrimaryColumn } from 'typeorm';
import { timeAnswers, type Nanoseconds } from '../harness/answers.js';
import type { Round } from '../harness/round.js';
import { ACTIONS, POLICIES_PER_TENANT, POSTS, ROLES, drawVisit, drawing } from '../workloads/blog.js';
import { isPermitted, postId, requestOf, roleId } from '../workloads/blog.js';
import { blog } from '../workloads/models.js';
import { engineWith, repeat, type Placed, type Workload } from '../workloads/workload.js';

const MOST_REQUESTS = 5000;

export type Question = 'explain' | 'filter';
export type Unrelated = "other tenants'" | "the subject's own, on other resource types";

/** Every request is from the first tenant and about its posts, so only the unrelated policies vary. */
export function prepare(what: {
  question: Question;
  unrelated: Unrelated;
  count: number;
}): Promise<Round<Nanoseconds>> {
  const { glob } = engineWith(withUnrelated(what.unrelated, what.count));
  if (what.question === 'filter') return timeFilters(glob);
  const draw = drawing(1, requestOf);
  return timeAnswers(
    {
      draw,
      answer: (request) => glob.explain(request),
      isRight: ({ allowed, policies }, { expected }) =>
        allowed === expected && (!allowed || policies.length > 0),
    },
    MOST_REQUESTS,
  );
}

function withUnrelated(unrelated: Unrelated, count: number): Workload {
  if (unrelated === "other tenants'") return blog('glob', { policies: POLICIES_PER_TENANT + count });
  const own = blog('glob', { policies: POLICIES_PER_TENANT });
  const subjects = ROLES.map((role) => roleId(0, role));
  const other = (n: number): Placed[] => [
    [
      'policies',
      { id: `o${n}`, effect: 'allow', subjects, actions: ACTIONS, resources: [`tenants:t0:type${n}:*`] },
    ],
  ];
  return { ...own, documents: () => [...own.documents(), ...repeat(count, other)] };
}

async function timeFilters(glob: Model<'glob'>): Promise<Round<Nanoseconds>> {
  const select = await postsTable();
  // A filter that equals one that selected the right rows needs no query of its own.
  const proven = new Map<string, RowFilter>();
  return timeAnswers(
    {
      draw(random) {
        const visit = drawVisit(random, 1);
        return {
          request: { ...requestOf(visit), resource: postId(0, '{id:int}') },
          expected: POSTS.filter((post) => isPermitted({ ...visit, post })),
        };
      },
      answer: (request) => glob.filter(request),
      async isRight(filter, { request, expected }) {
        const key = `${request.subject} ${request.action}`;
        if (isDeepStrictEqual(filter, proven.get(key))) return true;
        proven.set(key, filter);
        return isDeepStrictEqual(await select(filter), expected);
      },
    },
    MOST_REQUESTS,
  );
}

@Entity('post')
class Post {
  @PrimaryColumn('integer')
  id!: number;
}

async function postsTable(): Promise<(filter: RowFilter) => Promise<number[]>> {
  const options = { driver: Database, database: ':memory:', entities: [Post], synchronize: true };
  const source = await new DataSource({ type: 'better-sqlite3', ...options }).initialize();
  await source.query(`INSERT INTO post (id) VALUES (${POSTS.join('), (')})`);
  return async (filter) => {
    const query = whereAllowed(source.createQueryBuilder(Post, 'post'), filter, { id: 'post.id' });
    return (await query.orderBy('post.id').getMany()).map(({ id }) => id);
  };
}
