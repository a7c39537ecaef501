import { describe, expect, test, vi } from 'vitest';
import {
  permissions,
  requireAllPermissions,
  requireAnyPermission,
  requirePermission,
} from '@ketone/middleware';
import { EXPRESS, blogEngine, serve, signIn } from './support/app.js';

const later = (value) => () => new Promise((resolve) => setImmediate(resolve, value));
const ONE_POST = { resource: 'blog_post:{id:int}' };

describe.each(EXPRESS)('on %s', (_name, express) => {
  /** `permissions()` comes before sign-in, since the order must not matter. */
  function guarded(guard, options = {}, path = '/posts') {
    return serve(express, (app, handler) => {
      app.use(permissions({ engine: blogEngine(), ...options }), signIn);
      app.get(path, guard, handler);
    });
  }

  test('no identity gets 401 and a denial 403, in JSON that names no policy', async () => {
    const { send, seen } = await guarded(requirePermission('blog_post.modify'), { challenge: 'Bearer' });
    expect(await send('/posts')).toMatchObject({
      status: 401,
      headers: { 'www-authenticate': 'Bearer' },
      body: { error: { code: 401, status: 'Unauthorized' } },
    });
    expect((await send('/posts', 'bo')).body).toEqual({
      error: {
        code: 403,
        status: 'Forbidden',
        message: 'You are not allowed to do this',
        reason: 'forbidden',
      },
    });
    expect(seen.handled).toBe(0);
    expect((await send('/posts', 'ada')).status).toBe(200);
  });

  test.each([
    [{ user: { id: 7 } }, 200],
    [{ user: { id: {}, sub: 'ada' } }, 200],
    [{ auth: { sub: 'ada' } }, 200],
    [{ auth: { payload: { sub: 'ada' } } }, 200],
    [{ user: { id: 'mallory' }, auth: { sub: 'ada' } }, 403],
    [{ user: {} }, 401],
    [{ user: { id: '' } }, 401],
    [{ user: { id: NaN } }, 401],
    [{ user: 'ada' }, 401],
  ])('the identity %j gets %i', async (identity, expected) => {
    const anyName = {
      subjects: ['undefined', 'NaN', ''],
      actions: ['read'],
      resources: ['blog_post'],
      effect: 'allow',
    };
    const identify = (req, _res, next) => next(void Object.assign(req, identity));
    const { status } = await guarded([identify, requirePermission('blog_post.read')], {
      engine: blogEngine(anyName),
    });
    expect(await status('/posts')).toBe(expected);
  });

  test('a denied user never reaches the handler by another spelling or by HEAD', async () => {
    const { status, seen } = await guarded(requirePermission('blog_post.modify', ONE_POST), {}, '/posts/:id');
    expect(await status('/POSTS/1', 'bo')).toBe(403);
    expect(await status('/posts/1/', 'bo')).toBe(403);
    expect(await status('/posts/a%2Fb', 'bo')).toBe(400);
    expect(await status('/posts/1', 'bo', { method: 'HEAD' })).toBe(403);
    expect(await status('/posts/%32', 'ada')).toBe(403);
    expect(seen.handled).toBe(0);
  });

  test('{id:int} takes a plain integer only', async () => {
    const { status } = await guarded(requirePermission('blog_post.modify', ONE_POST), {}, '/posts/:id');
    for (const id of ['02', '2.0', '+2', '2e0', '0x2', '%202', '2%0A', '-0', '2abc']) {
      expect(await status(`/posts/${id}`, 'ada'), id).toBe(400);
    }
    expect(await status('/posts/20', 'ada')).toBe(200);
  });

  test('a parameter that holds a colon or a control character, is too long or is absent gets 400', async () => {
    const { status } = await guarded(
      requirePermission('blog_post.read', { resource: 'blog_post:{slug}' }),
      {},
      ['/posts/:slug', '/all'],
    );
    for (const path of ['/posts/a:b', '/posts/a%3Ab', '/posts/a%00', `/posts/${'a'.repeat(9000)}`, '/all']) {
      expect(await status(path, 'ada')).toBe(400);
    }
    expect(await status('/posts/caf%C3%A9', 'ada')).toBe(200);
  });

  test('resolvers may be async, and roles from the request count', async () => {
    const guard = requirePermission(
      { action: 'read', resource: later('blog_post:1') },
      { context: later({ a: 1 }) },
    );
    const { status } = await guarded(guard, {
      subject: later('cy'),
      roles: later(['roles:reader']),
      context: later(null),
    });
    expect(await status('/posts')).toBe(200);
  });

  test('without async resolvers, the handler runs in the same tick', async () => {
    const sameTick = (req, res, next) => {
      let ran = false;
      requireAllPermissions(['blog_post.read', 'blog_post.modify'], { context: () => ({}) })(
        req,
        res,
        () => (ran = true),
      );
      next(ran ? undefined : new Error('It waited'));
    };
    const { status } = await guarded(sameTick, { roles: () => [] });
    expect(await status('/posts', 'ada')).toBe(200);
  });

  test("the app's context and the route's are merged over the default one", async () => {
    const onDecision = vi.fn();
    const guard = requirePermission('blog_post.read', {
      context: () => ({ b: 'route', remoteIPAddress: undefined }),
    });
    const { send } = await guarded(guard, { context: { a: 'app', b: 'app' }, onDecision });
    await send('/posts', 'ada', { headers: { 'x-forwarded-for': '192.0.2.1' } });
    const [decision] = onDecision.mock.calls[0];
    expect(decision.context).toEqual({
      a: 'app',
      b: 'route',
      remoteIPAddress: '127.0.0.1',
      time: expect.closeTo(Date.now() / 1000, -3),
    });
    expect(decision).toMatchObject({
      model: 'glob',
      subject: 'ada',
      action: 'read',
      resource: 'blog_post',
      allowed: true,
    });
    expect(decision.explain().policies).toEqual(['ada']);
  });

  test('a deny on addresses holds when the address is gone', async () => {
    const conditions = { remoteIPAddress: { type: 'CIDRCondition', options: { cidr: '192.0.2.0/24' } } };
    const engine = blogEngine({
      subjects: ['**'],
      actions: ['**'],
      resources: ['**'],
      effect: 'deny',
      conditions,
    });
    const loseAddress = (req, _res, next) =>
      next(void (req.query.lost && Object.defineProperty(req, 'ip', { value: undefined })));
    const { status } = await guarded([loseAddress, requirePermission('blog_post.read')], { engine });
    expect([await status('/posts', 'ada'), await status('/posts?lost=1', 'ada')]).toEqual([200, 403]);
  });

  test('a later guard sees facts that arrived after an earlier one', async () => {
    const conditions = { archived: { type: 'BooleanCondition', options: { value: true } } };
    const engine = blogEngine({
      subjects: ['**'],
      actions: ['modify'],
      resources: ['**'],
      effect: 'deny',
      conditions,
    });
    const loadPost = (req, _res, next) => next(void (req.archived = true));
    const guards = [requirePermission('blog_post.read'), loadPost, requirePermission('blog_post.modify')];
    const { status } = await guarded(guards, { engine, context: (req) => ({ archived: req.archived }) });
    expect(await status('/posts', 'ada')).toBe(403);
  });

  describe.each(['subject', 'roles', 'context'])('a %s resolver', (option) => {
    test.each([
      ['throws an Error', () => JSON.parse('{')],
      ['rejects with nothing', () => Promise.reject()],
      ["rejects with 'route'", () => Promise.reject('route')],
      ['returns the wrong type', () => true],
    ])('that %s reaches the error handler as an Error', async (_how, resolver) => {
      const { status, seen } = await guarded(requirePermission('blog_post.read'), { [option]: resolver });
      expect(await status('/posts', 'ada')).toBe(500);
      expect(seen).toEqual({ handled: 0, errors: [expect.any(Error)] });
    });
  });

  test('a context value that was not awaited is an error', async () => {
    const context = () => ({ locked: Promise.resolve(true), owner: Promise.reject(new Error('gone')) });
    const { status, seen } = await guarded(requirePermission('blog_post.read', { context }));
    expect(await status('/posts', 'ada')).toBe(500);
    expect(seen.errors[0].message).toContain('"locked" needs an await');
  });

  test('a resource resolver that returns nothing is an error', async () => {
    const { status, seen } = await guarded(
      requirePermission('blog_post.read', { resource: () => undefined }),
    );
    expect(await status('/posts', 'ada')).toBe(500);
    expect(seen.errors[0].code).toBe('resolver_failed');
  });

  test('an onDecision that throws fails the request, and one that rejects later only warns', async () => {
    const throwing = await guarded(requirePermission('blog_post.read'), {
      onDecision: () => JSON.parse('{'),
    });
    expect(await throwing.status('/posts', 'ada')).toBe(500);
    const warning = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    const rejecting = await guarded(requirePermission('blog_post.read'), {
      onDecision: () => Promise.reject(new Error('full')),
    });
    expect(await rejecting.status('/posts', 'ada')).toBe(200);
    expect(warning).toHaveBeenCalledWith('onDecision failed: full', 'KetoneWarning');
    warning.mockRestore();
  });

  test('a guard without permissions() is an error', async () => {
    const { status, seen } = await serve(express, (app, handler) =>
      app.get('/', signIn, requirePermission('a.b'), handler),
    );
    expect(await status('/', 'ada')).toBe(500);
    expect(seen.errors[0].message).toContain('app.use(permissions(');
  });

  test('failWithError hands the refusal to the error handler', async () => {
    const { send, seen } = await guarded(requirePermission('blog_post.modify'), { failWithError: true });
    expect([await send('/posts'), await send('/posts', 'bo')]).toMatchObject([
      { status: 401, body: { fromHost: true } },
      { status: 403, body: { fromHost: true } },
    ]);
    expect(seen.errors.map(({ code }) => code)).toEqual(['unauthenticated', 'forbidden']);
  });

  test.each([
    [requireAnyPermission, [200, 200, 403]],
    [requireAllPermissions, [200, 403, 403]],
  ])('%o counts the permissions in its list', async (require, expected) => {
    const { status } = await guarded(
      require(['blog_post.modify', { action: 'read', resource: later('blog_post') }]),
    );
    expect([
      await status('/posts', 'ada'),
      await status('/posts', 'bo'),
      await status('/posts', 'cy'),
    ]).toEqual(expected);
  });

  test('the app chooses a model, and a route can choose another', async () => {
    const engine = blogEngine();
    engine.rbac.roles.put({ id: 'reader', permissions: ['blog_post.read'], members: ['cy'] });
    const byApp = await guarded(requirePermission('blog_post.read'), { engine, model: 'rbac' });
    const byRoute = await guarded(requirePermission('blog_post.read', { model: 'glob' }), {
      engine,
      model: 'rbac',
    });
    expect([await byApp.status('/posts', 'cy'), await byRoute.status('/posts', 'cy')]).toEqual([200, 403]);
  });

  test('except matches the full path, and never one with dot segments', async () => {
    const { status } = await serve(express, (app, handler) => {
      app.use(permissions({ engine: blogEngine() }));
      app.use(
        '/api',
        requirePermission('blog_post.read', { except: ['/api/health/**', '/api/version', '/open'] }),
        handler,
      );
    });
    for (const path of [
      '/api/health',
      '/api/health/ready?x=..',
      '/api/health/.well-known',
      '/api/version/',
    ]) {
      expect(await status(path), path).toBe(200);
    }
    const escapes = ['..', '.', '%2e%2E', '.%2e', '%252e%252e', 'a%2f..', 'a\\..', '..;'].map(
      (dots) => `/api/health/${dots}/posts`,
    );
    for (const path of [
      ...escapes,
      '/api/open',
      '/api/healthy',
      '/api/posts?/api/health/x',
      '/api/health/..%2fposts',
    ]) {
      expect(await status(path), path).toBe(401);
    }
  });
});

test.each([
  [() => requirePermission('read'), 'is not a permission name'],
  [() => requirePermission('blog_post.'), 'is not a permission name'],
  [() => requirePermission('blog_post.*'), 'is not a permission name'],
  [() => requirePermission(undefined), 'permission: is required'],
  [() => requirePermission(null), 'takes an object'],
  [() => requirePermission({ action: 'read' }), 'resource: is required'],
  [() => requirePermission({ action: '', resource: 'a' }), 'action must not be empty'],
  [() => requirePermission('a.read', { resorce: 'a:{id}' }), 'did you mean "resource"?'],
  [() => requirePermission('a.read', { resource: 'ab:{id}' }), 'must hold "a" as whole segments'],
  [() => requirePermission('a.read', { resource: 'a{id}' }), 'must hold "a" as whole segments'],
  [() => requirePermission('a.read', { resource: 'a:{id:number}' }), 'is not a placeholder'],
  [() => requirePermission('a.read', { resource: 'a:{id' }), 'is not a placeholder'],
  [() => requirePermission('a.read', { resource: 'a:${id}' }), 'no "$" before a placeholder'],
  [() => requirePermission('a.read', { model: 'globs' }), 'did you mean "glob"?'],
  [() => requirePermission('a.read', { except: ['!/admin/**'] }), 'is negated'],
  [() => requirePermission('a.read', { except: ['/!(admin)/**'] }), 'is negated'],
  [() => requirePermission('a.read', { except: ['/[!a]*'] }), 'is negated'],
  [() => requirePermission('a.read', { except: ['health'] }), 'must be a full path'],
  [() => requireAnyPermission([]), 'one or more permissions'],
  [() => requireAllPermissions('a.read'), 'one or more permissions'],
  [() => permissions({}), 'needs an engine'],
  [() => permissions({ engine: blogEngine(), subject: 'ada' }), 'subject must be a function'],
  [() => permissions({ engine: blogEngine(), challenge: 'a\r\nb' }), 'challenge must be'],
])('%s throws when the route is defined', (define, cause) => {
  expect(define).toThrow(
    expect.objectContaining({ name: 'KetoneError', message: expect.stringContaining(cause) }),
  );
});

test('a name splits at its last dot, and its template may have segments before it', () => {
  expect(() =>
    requirePermission('billing.invoice.read', { resource: 'tenants:{tenant}:billing.invoice:{id:int}' }),
  ).not.toThrow();
});
