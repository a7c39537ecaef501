import { describe, expect, test, vi } from 'vitest';
import { permissions, requirePermission } from '@ketone/middleware';
import { EXPRESS, blogEngine, serve, signIn } from './support/app.js';

describe.each(EXPRESS)('on %s', (_name, express) => {
  function answering(answer, options = {}, ...before) {
    return serve(express, (app) => {
      app.use(signIn, permissions({ engine: blogEngine(), ...options }));
      app.get('/posts/:id', ...before, (req, res) => res.json({ answer: answer(req) }));
    });
  }
  const mayModify = (req) => req.can('blog_post.modify', { resource: 'blog_post:{id:int}' });

  test('can gives a boolean, and false to nobody', async () => {
    const { send } = await answering(mayModify);
    const replies = [await send('/posts/1', 'ada'), await send('/posts/2', 'ada'), await send('/posts/1')];
    expect(replies.map(({ body }) => body.answer)).toEqual([true, false, false]);
  });

  test('authorize throws the 401 or the 403', async () => {
    const { status } = await answering((req) => req.authorize('blog_post.modify'));
    expect([
      await status('/posts/1', 'ada'),
      await status('/posts/1', 'bo'),
      await status('/posts/1'),
    ]).toEqual([200, 403, 401]);
  });

  test('rowFilter throws the 401, and takes only a template', async () => {
    const byTemplate = await answering(
      (req) => typeof req.rowFilter('blog_post.read', { resource: 'blog_post:{row:int}' }),
    );
    expect([await byTemplate.status('/posts/1', 'bo'), await byTemplate.status('/posts/1')]).toEqual([
      200, 401,
    ]);
    const byFunction = await answering((req) =>
      req.rowFilter('blog_post.read', { resource: () => 'blog_post' }),
    );
    await byFunction.send('/posts/1', 'bo');
    expect(byFunction.seen.errors[0].message).toContain('must be a template');
  });

  test('they reuse what a guard resolved', async () => {
    const subject = vi.fn(async () => 'ada');
    const { send } = await answering(
      (req) => mayModify(req) && mayModify(req),
      { subject },
      requirePermission('blog_post.read'),
    );
    expect((await send('/posts/1')).body.answer).toBe(true);
    expect(subject).toHaveBeenCalledOnce();
  });

  test('they do not reuse it once somebody else is signed in', async () => {
    const impersonate = (req, _res, next) => next(void (req.user.id = 'bo'));
    const { send } = await answering(mayModify, {}, requirePermission('blog_post.read'), impersonate);
    expect((await send('/posts/1', 'ada')).body.answer).toBe(false);
  });

  test.each([
    ['the subject', { subject: () => Promise.reject(new Error('late')) }, {}],
    ['the resource', {}, { resource: async () => 'blog_post' }],
    ['the context', {}, { context: async () => ({}) }],
  ])('they throw if they would have to wait for %s', async (_what, options, check) => {
    const { status, seen } = await answering((req) => req.can('blog_post.read', check), options);
    expect(await status('/posts/1', 'ada')).toBe(500);
    expect(seen.errors[0].message).toContain('are synchronous');
  });
});
