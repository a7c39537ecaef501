import { KetoneError, type Tuple } from '@ketone/engine';
import { ACCESS, type AskedQuestion, type WithCaller } from '@ketone/engine/internal/caller';
import { isError } from '@ketone/engine/internal/errors';
import type { Request, RequestHandler, Response, Router } from 'express';
import { express } from '../express.js';
import { HttpError, errorReply, send, type Reply } from '../replies.js';
import { readGrantInput } from './input.js';
import { readSharingOptions, type Sharing, type SharingRouterOptions } from './options.js';
import { targetOf } from './target.js';
import { grant, revoke } from './writes.js';

const ALLOW = 'GET, HEAD, PUT, DELETE';

/**
 * Lets an app's own users list, grant and revoke relations on one resource. GET lists, PUT takes
 * `{ subject, relation, expiresAt }`, and DELETE takes `{ subject, relation }` as JSON or in the query.
 *
 * @example
 * const mayShare = requirePermission('project.share', { resource: project });
 * app.use('/projects/:id/access', createSharingRouter({
 *   store,
 *   resource: project,
 *   list: mayShare,
 *   grants: { viewer: mayShare, editor: mayShare },
 *   accepts: (subject, req) => isMember(subject, project.loaded(req).orgId),
 * }));
 */
export function createSharingRouter(options: SharingRouterOptions): Router {
  const sharing = readSharingOptions(options);
  const router = express().Router({ mergeParams: true });
  router.all('/', (req, res, next) => {
    const fail = (error: unknown): void => {
      next(isError(error) ? error : new Error('The sharing router failed', { cause: error }));
    };
    const admit = (guard: RequestHandler): Promise<AskedQuestion[]> => runGuard(guard, req, res, fail);
    answer(sharing, req, admit).then(
      (reply) => send(res, reply),
      (error: unknown) => {
        // The app's own mistakes go to its error handler, where its developers see them and its users do not.
        if (error instanceof KetoneError && error.code !== 'invalid_config') send(res, errorReply(error));
        else fail(error);
      },
    );
  });
  return router;
}

async function answer(
  sharing: Sharing,
  req: Request,
  admit: (guard: RequestHandler) => Promise<AskedQuestion[]>,
): Promise<Reply> {
  const { store, grants } = sharing;
  if (req.method === 'GET' || req.method === 'HEAD') {
    const { resource } = await targetOf(sharing, req, await admit(sharing.list));
    const tuples = await store.relations.tuples.list({ resource });
    return { body: tuples.filter(({ relation }) => grants.has(relation)).map(shown) };
  }
  if (req.method !== 'PUT' && req.method !== 'DELETE') {
    const refusal = new HttpError(405, 'invalid_input', `This route takes only ${ALLOW}`);
    return { ...errorReply(refusal), headers: { Allow: ALLOW } };
  }

  // The relation says which guard to run, so the body is read first.
  const input = await readGrantInput(req, [...grants.keys()]);
  const guard = (): Promise<AskedQuestion[]> => admit(grants.get(input.relation) as RequestHandler);
  const asked = await guard();
  const admitted = { req, input, asked, target: await targetOf(sharing, req, asked), guardAgain: guard };
  if (req.method === 'PUT') return { body: shown(await grant(sharing, admitted)) };
  await revoke(sharing, admitted);
  return { status: 204 };
}

/** Resolves with the guard's questions if it admits the request. Otherwise the guard has replied, or `fail` is called. */
function runGuard(
  guard: RequestHandler,
  req: Request,
  res: Response,
  fail: (error: unknown) => void,
): Promise<AskedQuestion[]> {
  const access = (req as WithCaller)[ACCESS];
  const asked: AskedQuestion[] = [];
  if (access) access.asked = asked;
  return new Promise((resolve) => {
    guard(req, res, (error?: unknown) => {
      if (access) access.asked = undefined;
      if (error) fail(error);
      // A guard that forgets to return after its refusal calls next() too.
      else if (!res.headersSent) resolve(asked);
    });
  });
}

/** A condition's context is the app's own business. */
function shown({ subject, relation, expiresAt, condition }: Tuple): object {
  return { subject, relation, expiresAt, condition: condition && { name: condition.name } };
}
