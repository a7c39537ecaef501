import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Engine } from '@ketone/engine';
import { permissions, requireAllPermissions, requirePermission } from '@ketone/middleware';
import { EXPRESS, blogEngine, serve, signIn } from './support/app.js';

const UUID = '123e4567-e89b-42d3-a456-426614174abc';
const deny = (conditions, resources = ['**']) => ({
  subjects: ['**'],
  actions: ['**'],
  resources,
  effect: 'deny',
  conditions,
});
const DRAFTS = deny({ draft: { type: 'BooleanCondition', options: { value: true } } });
const network = (cidr) => ({ remoteIPAddress: { type: 'CIDRCondition', options: { cidr } } });

/** Its fields are getters and setters on the prototype, as in Mongoose and Sequelize. */
class Post {
  #draft;
  constructor(draft) {
    this.#draft = draft;
  }
  get draft() {
    return this.#draft;
  }
  set draft(value) {
    this.#draft = value;
  }
  get comments() {
    throw new Error('Nobody asked for this relation');
  }
}

describe.each(EXPRESS)('on %s', (_, express) => {
  const start = (options, build) =>
    serve(express, (app, handler) => {
      app.use(signIn, permissions(options));
      build(app, handler);
    });

  test.each([
    ['the guard', (row) => [{}, { context: async () => row }]],
    ['the app, below a plain one', (row) => [{ context: row }, { context: { other: 1 } }]],
  ])('a row is read through its getters as the context of %s', async (_, optionsFor) => {
    for (const draft of [true, false]) {
      const [forApp, forGuard] = optionsFor(new Post(draft));
      const { status } = await start({ engine: blogEngine(DRAFTS), ...forApp }, (app, handler) =>
        app.get('/', requirePermission('blog_post.read', forGuard), handler),
      );
      expect(await status('/', 'ada')).toBe(draft ? 403 : 200);
    }
  });

  test('req.can reads a row, and keeps the default context beside it', async () => {
    const { send } = await start(
      { engine: blogEngine(DRAFTS, deny(network('127.0.0.0/8'), ['blog_post:9'])) },
      (app) =>
        app.get('/', (req, res) => {
          const can = (draft, resource) => req.can('blog_post.read', { resource, context: new Post(draft) });
          res.json([can(true, 'blog_post:1'), can(false, 'blog_post:1'), can(false, 'blog_post:9')]);
        }),
    );
    expect((await send('/', 'ada')).body).toEqual([false, true, false]);
  });

  test.each([7, 7n])('the user %o is the subject 7, and the owner 7', async (id) => {
    const engine = blogEngine(deny({ owner: { type: 'EqualsSubjectCondition' } }));
    const { status } = await start({ engine }, (app, handler) => {
      app.use((req, _res, next) => next(void (req.user = { id })));
      const context = (req) => ({ owner: Number(req.params.owner) });
      app.get('/:owner', requirePermission('blog_post.read', { context }), handler);
    });
    expect([await status('/7'), await status('/8')]).toEqual([403, 200]);
  });

  test('an id that was rounded is not taken for the user whom it was rounded to', async () => {
    const engine = new Engine();
    engine.glob.policies.put({
      subjects: ['*'],
      actions: ['read'],
      resources: ['blog_post'],
      effect: 'allow',
    });
    const { status } = await start({ engine }, (app, handler) => {
      const signIn = (req, _res, next) => next(void (req.user = { id: Number(req.params.id) }));
      app.get('/:id', signIn, requirePermission('blog_post.read'), handler);
    });
    expect([await status('/9007199254740991'), await status('/9007199254740993')]).toEqual([200, 401]);
  });

  test('under RBAC, a guard is never decided as another permission than the one it names', async () => {
    const engine = new Engine();
    const held = {
      named: 'invoice.read',
      other: 'tenants.read',
      otherInTenant: 'tenants:1.read',
      inTenant: 'tenants:1:invoice.read',
      inOtherTenant: 'tenants:2:invoice.read',
      glob: { action: 'read', resource: 'tenants:*:invoice:*' },
    };
    for (const [id, permission] of Object.entries(held)) {
      engine.rbac.roles.put({ id: `roles:${id}`, members: [id], permissions: [permission] });
    }
    const { status, send } = await start({ engine, model: 'rbac' }, (app, handler) => {
      const guard = (resource) => requirePermission('invoice.read', { resource });
      app.get('/template/:t/:id', guard('tenants:{t}:invoice:{id:int}'), handler);
      app.get(
        '/function',
        guard(() => 'tenants:1:invoice:7'),
        handler,
      );
      app.get('/list', (req, res) =>
        res.json(req.rowFilter('invoice.read', { resource: 'tenants:1:invoice:{id:int}' }).formula),
      );
    });
    for (const user of Object.keys(held)) {
      const allowed = ['named', 'inTenant', 'glob'].includes(user);
      const answers = [
        await status('/template/1/7', user),
        await status('/function', user),
        (await send('/list', user)).body,
      ];
      expect([user, ...answers]).toEqual([user, allowed ? 200 : 403, allowed ? 200 : 403, allowed]);
    }
  });

  test('can and rowFilter see facts that were set after the guard, and the time is now', async () => {
    const times = [];
    const roles = vi.fn(async () => ['roles:reader']);
    const context = (req) => ({ draft: req.draft });
    const onDecision = (decision) => times.push(decision.context.time);
    onTestFinished(() => vi.useRealTimers());
    const { send } = await start({ engine: blogEngine(DRAFTS), roles, context, onDecision }, (app) => {
      app.get('/', requirePermission('blog_post.read'), (req, res) => {
        const before = req.can('blog_post.read');
        req.draft = true;
        vi.setSystemTime(Date.now() + 60_000);
        res.json([before, req.can('blog_post.read'), req.rowFilter('blog_post.read').formula]);
      });
    });
    expect((await send('/', 'cy')).body).toEqual([true, false, false]);
    expect(times[2] - times[1]).toBeGreaterThanOrEqual(60);
    expect(roles).toHaveBeenCalledTimes(1);
  });

  test('roles that a guard waited for are not lent to a later subject', async () => {
    const options = {
      engine: blogEngine(),
      subject: (req) => req.actingAs ?? 'cy',
      roles: async () => ['roles:reader'],
    };
    const { seen, status } = await start(options, (app) =>
      app.get('/', requirePermission('blog_post.read'), (req, res) => {
        req.actingAs = 'dee';
        res.json(req.can('blog_post.read'));
      }),
    );
    expect([await status('/'), seen.errors[0].code]).toEqual([500, 'invalid_config']);
  });

  test.each([
    [
      'deletes a key',
      { conditions: network('127.0.0.0/8') },
      ({ context }) => delete context.remoteIPAddress,
    ],
    ['changes a nested value', { key: 'plain.draft' }, ({ context }) => (context.plain.draft = false)],
    ['changes a row', { key: 'row.draft' }, ({ context }) => (context.row.draft = false)],
    ['empties the roles', { subjects: ['roles:banned'] }, ({ roles }) => (roles.length = 0)],
  ])('a listener that %s changes no answer', async (_, { key, ...fields }, onDecision) => {
    const conditions = key && { [key]: { type: 'CompareCondition', options: { op: 'eq', value: true } } };
    const engine = blogEngine({ ...deny(conditions), actions: ['modify'], ...fields });
    const roles = ['roles:banned'];
    const context = { plain: { draft: true }, row: new Post(true) };
    const { status } = await start({ engine, context, roles: () => roles, onDecision }, (app, handler) =>
      app.get('/', requireAllPermissions(['blog_post.read', 'blog_post.modify']), handler),
    );
    expect([await status('/', 'ada'), await status('/', 'ada')]).toEqual([403, 403]);
  });

  test('{id:uuid} has one spelling', async () => {
    const { status } = await start(
      { engine: blogEngine(deny(null, [`blog_post:${UUID}`])) },
      (app, handler) =>
        app.get('/:id', requirePermission('blog_post.read', { resource: 'blog_post:{id:uuid}' }), handler),
    );
    const spellings = [UUID.toUpperCase(), UUID.replaceAll('-', ''), `%7B${UUID}%7D`, `${UUID}%20`];
    for (const id of spellings) expect(await status(`/${id}`, 'ada')).toBe(400);
    expect([await status(`/${UUID}`, 'ada'), await status(`/${UUID.replace('1', '2')}`, 'ada')]).toEqual([
      403, 200,
    ]);
  });

  test.each([
    [{}, { id: 'bo' }, 1],
    [{}, { id: 'ada' }, 0],
    [{}, { id: 7, sub: 'ada' }, 0],
    [{ subject: (req) => req.auth.sub }, { id: 'bo' }, 0],
  ])(
    'with the options %o, a req.user %o beside the token of ada gets %i warnings',
    async (options, user, count) => {
      const warning = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
      onTestFinished(() => warning.mockRestore());
      const { status } = await start({ engine: blogEngine(), ...options }, (app, handler) => {
        app.use((req, _res, next) => next(void Object.assign(req, { user, auth: { sub: 'ada' } })));
        app.get('/', requirePermission('blog_post.read'), handler);
      });
      expect([await status('/'), await status('/')]).toEqual([200, 200]);
      expect(warning.mock.calls).toEqual(
        Array(count).fill([expect.stringContaining('req.auth'), 'KetoneWarning']),
      );
    },
  );

  test("a parameter that the route lacks is the app's error, and an optional one the client's", async () => {
    const guard = requirePermission('blog_post.read', { resource: 'blog_post:{id:int}' });
    const { seen, status } = await start({ engine: blogEngine() }, (app, handler) => {
      app.use('/posts/:id', express.Router().get('/comments', guard, handler));
      app.get(_ === 'Express 4' ? '/optional/:id?' : '/optional{/:id}', guard, handler);
    });
    expect([await status('/posts/1/comments', 'ada'), await status('/optional', 'ada')]).toEqual([500, 400]);
    expect(seen.errors).toMatchObject([
      { code: 'invalid_config', message: expect.stringContaining('mergeParams') },
    ]);
  });

  test.each([
    ['192.0.2.7:61598', '192.0.2.0/24'],
    ['[2001:db8::7]:61598', '2001:db8::/32'],
    ['2001:db8::7', '2001:db8::7/128'],
  ])('the forwarded address %s lies in %s', async (address, cidr) => {
    const engine = blogEngine({ ...deny(network(cidr)), effect: 'allow' });
    const { status } = await start({ engine }, (app, handler) =>
      app.set('trust proxy', true).get('/', requirePermission('blog_post.read'), handler),
    );
    expect(await status('/', 'cy', { headers: { 'x-forwarded-for': address } })).toBe(200);
    expect(await status('/', 'cy', { headers: { 'x-forwarded-for': '198.51.100.1:80' } })).toBe(403);
  });

  test('a row filter without a resource throws where policies are about single rows', async () => {
    const { seen, status } = await start({ engine: blogEngine() }, (app) =>
      app.get('/:action', (req, res) => res.json(req.rowFilter(`blog_post.${req.params.action}`).formula)),
    );
    expect([await status('/read', 'ada'), await status('/modify', 'ada')]).toEqual([200, 500]);
    expect(seen.errors).toMatchObject([
      { code: 'unsupported_filter', message: expect.stringContaining('"blog_post:{id:int}"') },
    ]);
  });
});
