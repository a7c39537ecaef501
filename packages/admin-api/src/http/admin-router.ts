import { KetoneError } from '@ketone/engine';
import { invalid } from '@ketone/engine/internal/errors';
import type { ErrorRequestHandler, Request, RequestHandler, Router } from 'express';
import { limitWarnings } from '../files/text.js';
import { asActor, defaultActor } from './actor.js';
import { checkAdminOptions, type AdminRouterOptions } from './admin-options.js';
import { readBody, readJson } from './body.js';
import { express } from './express.js';
import { admittedAnonymously, either, strictly } from './guard.js';
import { pagesRouter } from './pages.js';
import { HttpError, errorReply, send, withWarnings, type Reply } from './replies.js';
import { ROUTES } from './routes/index.js';
import type { BodyKind, Route } from './routes/route.js';

const MIB = 2 ** 20;
const BODY_BYTES: Record<BodyKind, number> = { check: MIB, document: 16 * MIB, import: 256 * MIB };

/** Other paths are left to the host, so that the router can be mounted anywhere, even at `/`. */
const OWN_SEGMENTS = new Set(ROUTES.map(({ path }) => path.split('/')[1]));
const CHECK_PATHS = new Set(
  ROUTES.filter((route) => route.isCheck).flatMap(({ path }) => [path, `${path}/`]),
);

/**
 * Keto's REST API and Ketone's additions, with API docs at `/docs` and the console at `/console`.
 * Mount it ahead of the app's body parser, so that the guard and the limits come before any parsing.
 *
 * @example
 * app.use('/engines', createAdminRouter({ store, guard: requirePermission('policies.manage') }));
 */
export function createAdminRouter(options: AdminRouterOptions): Router {
  checkAdminOptions(options);
  const router = express().Router({ caseSensitive: true, mergeParams: true });
  router.use(pagesRouter());
  router.use((req, _res, next) => next(OWN_SEGMENTS.has(req.path.split('/')[1]) ? undefined : 'router'));
  router.use(gate(options));
  router.use(apiRouter({ ...options }));
  return router;
}

const admitAnybody: RequestHandler = (req, _res, next) => {
  admittedAnonymously.add(req);
  next();
};

function gate({ guard, checkGuard }: AdminRouterOptions): RequestHandler {
  const forAdmins = strictly(guard === false ? [admitAnybody] : [guard].flat());
  if (checkGuard === undefined) return forAdmins;
  const forChecks = either(strictly([checkGuard].flat()), forAdmins);
  return (req, res, next) =>
    (req.method === 'POST' && CHECK_PATHS.has(req.path) ? forChecks : forAdmins)(req, res, next);
}

function apiRouter(options: AdminRouterOptions): Router {
  const router = express().Router({ caseSensitive: true });
  const paths = ROUTES.map((route) => route.path);
  // Paths without parameters come first, so that `/tuples/{id}` does not take `/tuples/expired`.
  for (const path of new Set([...paths.filter((one) => !one.includes('{')), ...paths])) {
    const routes = ROUTES.filter((route) => route.path === path);
    const atPath = router.route(path.replace(/\{(\w+)\}/g, ':$1'));
    for (const route of routes) {
      atPath[route.method]((req, res) => {
        answer(route, req, options)
          .then((reply) => send(res, reply))
          .catch((error: unknown) => send(res, errorReply(error)));
      });
    }
    atPath.all(methodNotAllowed(routes));
  }
  router.use((_req, res) => send(res, errorReply(new KetoneError('not_found', 'There is no such route'))));
  router.use(refuseBadPath);
  return router;
}

async function answer(route: Route, req: Request, options: AdminRouterOptions): Promise<Reply> {
  const { store, onDecision, bodyLimits, actor = defaultActor } = options;
  const kind = route.body?.kind;
  const warnings: string[] = [];
  const bytes = kind && (await readBody(req, bodyLimits?.[kind] ?? BODY_BYTES[kind]));
  const warn = limitWarnings((message) => warnings.push(message));
  const source = bytes && kind !== 'import' ? readJson(bytes, warn) : undefined;
  const reply = await route.handle({
    req,
    store,
    query: new URLSearchParams(/\?.*/s.exec(req.url)?.[0]),
    body: source ? source.value : bytes,
    source,
    warnings,
    onDecision,
    actor: async () => asActor(await actor(req)),
  });
  return withWarnings(reply, warnings);
}

function methodNotAllowed(routes: readonly Route[]): RequestHandler {
  const allow = routes.map(({ method }) => method.toUpperCase()).join(', ');
  const reply = errorReply(new HttpError(405, 'invalid_input', `This route takes only ${allow}`));
  return (_req, res) => send(res, { ...reply, headers: { Allow: allow } });
}

const refuseBadPath: ErrorRequestHandler = (error, _req, res, next) => {
  if (error instanceof URIError) send(res, errorReply(invalid('path', 'has a malformed percent escape')));
  else next(error);
};
