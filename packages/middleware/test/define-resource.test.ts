import { describe, expect, test } from 'vitest';
import { Engine } from '@ketone/engine';
import { defineResource, permissions, requireAllPermissions, requirePermission } from '@ketone/middleware';
import { EXPRESS, serve, signIn } from './support/app.js';

const ROWS = [
  { id: 1, authorId: 'ada', locked: false, projectId: 7 },
  { id: 2, authorId: 'ada', locked: true, projectId: 7 },
  { id: 3, authorId: null, locked: false, projectId: null },
];
const DESCRIPTION = { name: 'document:{id:int}', context: { owner: 'user:{authorId}', locked: '{locked}' } };

/** Anybody may read all but document 3, and its author may modify a document that is not locked. */
function documentsEngine() {
  const engine = new Engine();
  const all = { subjects: ['user:*'], resources: ['document:*'] };
  const locked = { type: 'BooleanCondition', options: { value: true } };
  for (const policy of [
    { ...all, effect: 'allow', actions: ['read'] },
    { ...all, effect: 'deny', actions: ['read'], resources: ['document:3'] },
    {
      ...all,
      effect: 'allow',
      actions: ['modify'],
      conditions: { owner: { type: 'EqualsSubjectCondition' } },
    },
    { ...all, effect: 'deny', actions: ['modify'], conditions: { locked } },
  ]) {
    engine.glob.policies.put(policy);
  }
  return engine;
}

describe.each(EXPRESS)('%s', (_name, express) => {
  async function start(routes, { resource: own, ...options } = {}) {
    const loads = [];
    const load = async (req) => {
      loads.push(req.params.id);
      return ROWS.find(({ id }) => id === Number(req.params.id));
    };
    const document = defineResource({ ...DESCRIPTION, load, ...own });
    const server = await serve(express, (app, handler) => {
      const subject = (req) => req.user && `user:${req.user.id}`;
      app.use(signIn, permissions({ engine: documentsEngine(), subject, ...options }));
      const may = (action, more) => requirePermission(`document.${action}`, { resource: document, ...more });
      routes(app, { document, may, handler });
    });
    return { ...server, loads };
  }

  test('guards decide on the loaded row, and share one load with the handler', async () => {
    const { send, status, loads } = await start((app, { document, may }) => {
      app.get('/:id', may('read'), may('modify'), (req, res) => res.json(document.loaded(req)));
    });
    expect((await send('/1', 'ada')).body).toEqual(ROWS[0]);
    expect(loads).toEqual(['1']);
    expect([await status('/1', 'bo'), await status('/2', 'ada'), await status('/9', 'ada')]).toEqual([
      403, 403, 404,
    ]);
  });

  test('a deny holds however the id is spelt in the URL', async () => {
    const { status } = await start((app, { may, handler }) => app.get('/:id', may('read'), handler));
    expect([await status('/03', 'ada'), await status('/3.0', 'ada'), await status('/01', 'ada')]).toEqual([
      403, 403, 200,
    ]);
  });

  test('nothing is loaded for somebody who is not signed in', async () => {
    const { status, loads } = await start((app, { may, handler }) => app.get('/:id', may('read'), handler));
    expect([await status('/1'), await status('/9'), loads]).toEqual([401, 401, []]);
  });

  test('with hideDenied a denial looks like a missing row, unless the guard says otherwise', async () => {
    const { send, status } = await start(
      (app, { document, may, handler }) => {
        app.get('/:id', may('read'), may('modify', { hideDenied: false }), handler);
        app.get('/all/:id', requireAllPermissions(['document.read'], { resource: document }), handler);
        app.get('/authorize/:id', (req) =>
          req.authorize('document.read', { resource: document.of(ROWS[2]) }),
        );
      },
      { resource: { hideDenied: true } },
    );
    const [denied, missing] = [await send('/3', 'ada'), await send('/9', 'ada')];
    expect([denied.status, denied.body]).toEqual([404, missing.body]);
    expect([
      await status('/2', 'ada'),
      await status('/all/3', 'ada'),
      await status('/authorize/3', 'ada'),
    ]).toEqual([403, 404, 404]);
  });

  test('a row that lacks a property is an error, and never an absent fact', async () => {
    const { status, seen } = await start((app, { may, handler }) => app.get('/:id', may('modify'), handler), {
      resource: { load: () => ({ id: 2, authorId: 'ada' }) },
    });
    expect(await status('/2', 'ada')).toBe(500);
    expect(seen.errors[0].message).toContain('lacks the property "locked"');
  });

  test("the row's facts replace those of the request, also where the row has NULL", async () => {
    class Facts {
      get owner() {
        return 'user:bo';
      }
      locked = false;
    }
    for (const context of [{ owner: 'user:bo', locked: false }, new Facts()]) {
      const { status } = await start((app, { may, handler }) =>
        app.get('/:id', may('modify', { context }), handler),
      );
      const answers = [
        await status('/1', 'ada'),
        await status('/1', 'bo'),
        await status('/2', 'ada'),
        await status('/3', 'bo'),
      ];
      expect(answers).toEqual([200, 403, 403, 403]);
    }
  });

  test('a guard on a route without the parameter fails, and does not decide on the first row', async () => {
    const load = (req) => ROWS.find(({ id }) => [undefined, String(id)].includes(req.params.id));
    const { status, seen } = await start(
      (app, { may, handler }) => app.use(may('read')).get('/:id', handler),
      {
        resource: { load },
      },
    );
    expect(await status('/3', 'ada')).toBe(500);
    expect(seen.errors[0].message).toContain('needs the route parameter "id"');
  });

  test('a second guard loads again if the parameter now names another row', async () => {
    const { status, loads } = await start((app, { may, handler }) => {
      app.use('/:id', may('read'));
      app.get('/:source/copy-to/:id', may('modify'), handler);
    });
    expect([await status('/1/copy-to/2', 'ada'), loads]).toEqual([403, ['1', '2']]);
  });

  test.each([
    ['what router.param has set', 'id', (req) => req.row],
    [
      'whichever parameter is there',
      'to',
      ({ params }) => ROWS[('to' in params ? params.to : params.id) - 1],
    ],
  ])("a second guard does not decide on the first one's row if load reads %s", async (_name, name, load) => {
    const { status } = await start(
      (app, { may, handler }) => {
        const inner = express.Router({ mergeParams: true });
        for (const router of [app, inner])
          router.param('id', (req, _res, next, id) => {
            req.row = ROWS[id - 1];
            next();
          });
        app.use('/:id', may('read'), inner.get(`/copy-to/:${name}`, may('modify'), handler));
      },
      { resource: { load } },
    );
    expect([await status('/1/copy-to/2', 'ada'), await status('/2/copy-to/1', 'ada')]).toEqual([403, 200]);
  });

  test("can does not answer for the guard's row once a parameter has another value", async () => {
    const { status, seen } = await start(
      (app, { document, may }) => {
        app.use('/:id', may('read'));
        app.get('/:source/copy-to/:id', (req, res) =>
          res.json(req.can('document.modify', { resource: document })),
        );
      },
      { resource: { load: (req) => ROWS[req.originalUrl.split('/')[1] - 1] } },
    );
    expect([await status('/1/copy-to/1', 'ada'), await status('/1/copy-to/2', 'ada')]).toEqual([200, 500]);
    expect(seen.errors[0].message).toContain('No guard has loaded');
  });

  test('an id that the database refuses is a 404, and any other failure is an error', async () => {
    const load = (req) => {
      const code = { 99999999999: '22003' }[req.params.id];
      throw new Error('The query failed', { cause: { code } });
    };
    const { status } = await start((app, { may, handler }) => app.get('/:id', may('read'), handler), {
      resource: { load },
    });
    expect([
      await status('/abc', 'ada'),
      await status('/99999999999', 'ada'),
      await status('/1', 'ada'),
    ]).toEqual([404, 404, 500]);
  });

  test('can and allowedActions answer for any row without a guard, and for the loaded one after it', async () => {
    const { send, status } = await start((app, { document, may }) => {
      app.get('/', (req, res) =>
        res.json(
          ROWS.map((row) => req.allowedActions(document.of(row), ['read', 'modify', 'document.read'])),
        ),
      );
      const answer = (req, res) => res.json(req.can('document.modify', { resource: document }));
      app.get('/unguarded/:id', answer);
      app.get('/:id', may('read'), answer);
    });
    expect((await send('/', 'ada')).body).toEqual([
      ['read', 'modify', 'document.read'],
      ['read', 'document.read'],
      [],
    ]);
    expect((await send('/')).body).toEqual([[], [], []]);
    expect([(await send('/1', 'ada')).body, (await send('/2', 'ada')).body]).toEqual([true, false]);
    expect(await status('/unguarded/1', 'ada')).toBe(500);
  });

  test('nobody may act on a row whose value would reach into another name', async () => {
    const page = defineResource({ name: 'document:{slug}' });
    const engine = new Engine();
    engine.glob.policies.put({ subjects: ['**'], actions: ['read'], resources: ['**'], effect: 'allow' });
    const { send } = await start(
      (app) =>
        app.get('/', (req, res) =>
          res.json(
            ['a b', 'a:b', '', 'a\n', null].map((slug) =>
              req.can('document.read', { resource: page.of({ slug }) }),
            ),
          ),
        ),
      { engine },
    );
    expect((await send('/', 'ada')).body).toEqual([true, false, false, false, false]);
  });

  test('with relationships, moving a row is all it takes, and a bad value in a column allows nothing', async () => {
    const engine = new Engine({ strict: true });
    const text = `model
  schema 1.1
type user
type project
  relations
    define viewer: [user]
    define blocked: [user]
type document
  relations
    define project: [project]
    define owner: [user]
    define read: (owner or viewer from project) but not blocked from project`;
    engine.relations.schemas.put({ id: 'app', text, columns: ['document#project', 'document#owner'] });
    engine.relations.tuples.put({ subject: 'user:bo', relation: 'viewer', resource: 'project:7' });
    engine.relations.tuples.put({ subject: 'user:ada', relation: 'blocked', resource: 'project:8' });
    const row = { ...ROWS[0] };
    const columns = { project: 'project:{projectId}', owner: 'user:{authorId}' };
    const { status } = await start((app, { may, handler }) => app.get('/', may('read'), handler), {
      engine,
      resource: { model: 'relations', columns, load: () => row },
    });
    const answers = [];
    for (const projectId of [7, 8, null, '*', '7#viewer']) {
      row.projectId = projectId;
      answers.push([await status('/', 'ada'), await status('/', 'bo')].join());
    }
    expect(answers).toEqual(['200,200', '403,403', '200,403', '403,403', '403,403']);
  });
});

test.each([
  [
    () => defineResource({ name: 'document:{id}', context: { locked: 'locked' } }),
    'must name a property of the row',
  ],
  [() => defineResource({ name: 'document:{id}', colums: {} }), 'colums'],
  [() => requirePermission('document.read', { resource: defineResource(DESCRIPTION) }), 'must have load'],
  [() => requirePermission('invoice.read', { resource: defineResource(DESCRIPTION) }), 'must hold "invoice"'],
  [() => defineResource(DESCRIPTION).of(Promise.resolve(ROWS[0])), 'needs an await'],
  [() => defineResource(DESCRIPTION).of(ROWS), "not a list; take the query's first row"],
  [() => defineResource(DESCRIPTION).of(undefined), 'must be one object'],
  [() => defineResource({ name: 'document:{id}', columns: { owner: '{authorId}' } }), 'must have a type'],
  [() => requirePermission('document.read', { resource: ROWS[0] }), 'for a row, pass of(row)'],
  [() => defineResource(DESCRIPTION).loaded({}), 'No guard has loaded'],
])('a mistake in a resource is refused with its cause (%#)', (mistake, message) => {
  expect(mistake).toThrow(message);
});
