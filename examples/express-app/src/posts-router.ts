import { whereAllowed } from '@ketone/admin-api';
import { defineResource, requirePermission } from '@ketone/middleware';
import express, { type Request, type Router } from 'express';
import type { Repository } from 'typeorm';
import { RequestError } from './errors.js';
import { readPostInput } from './post-input.js';
import type { Post } from './post.js';

const LARGEST_INTEGER = 2 ** 31 - 1;
/** On SQLite, TypeORM runs all transactions on one connection, where those of two requests would mix. */
const ONE_STATEMENT = { transaction: false };

export function postsRouter(posts: Repository<Post>): Router {
  // The policy on drafts reads the two facts in `context`.
  const resource = defineResource({
    name: 'blog_post:{id:int}',
    context: { owner: '{author}', draft: '{draft}' },
    load(req: Request) {
      const id = Number(req.params.id);
      return Math.abs(id) <= LARGEST_INTEGER ? posts.findOneBy({ id }) : null;
    },
  });

  const router = express.Router();

  router.get('/posts', requirePermission('blog_post.read'), async (req, res) => {
    // The database leaves out what this user may not read, so every page is full.
    const filter = req.rowFilter('blog_post.read', { resource });
    const [page, total] = await whereAllowed(posts.createQueryBuilder('post'), filter)
      .orderBy('post.id')
      .skip(queryNumber(req, 'offset', 0, LARGEST_INTEGER) ?? 0)
      .take(queryNumber(req, 'limit', 1, 100) ?? 20)
      .getManyAndCount();
    res.set('X-Total-Count', String(total)).json(page);
  });

  router.get('/posts/:id', requirePermission('blog_post.read', { resource }), (req, res) => {
    res.json(resource.loaded(req));
  });

  router.post('/posts', requirePermission('blog_post.create'), express.json(), async (req, res) => {
    const { title, body, draft = false } = readPostInput(req.body);
    res
      .status(201)
      .json(await posts.save(posts.create({ title, body, draft, author: req.user?.id }), ONE_STATEMENT));
  });

  router.put(
    '/posts/:id',
    requirePermission('blog_post.modify', { resource }),
    express.json(),
    async (req, res) => {
      const post = resource.loaded(req);
      const { title, body, draft = post.draft } = readPostInput(req.body);
      res.json(await posts.save(posts.merge(post, { title, body, draft }), ONE_STATEMENT));
    },
  );

  router.delete('/posts/:id', requirePermission('blog_post.delete', { resource }), async (req, res) => {
    await posts.delete(resource.loaded(req).id);
    res.status(204).end();
  });

  return router;
}

function queryNumber(req: Request, name: string, least: number, most: number): number | undefined {
  if (req.query[name] === undefined) return undefined;
  const value = Number(req.query[name]);
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new RequestError(400, `${name} must be a whole number from ${least} to ${most}`);
}
