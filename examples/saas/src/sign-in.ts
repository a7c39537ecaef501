import type { Request, RequestHandler, Response } from 'express';
import { db, type Tables } from './database.js';

// DEMO ONLY: replace this file with your real sign-in. Here anybody can be anybody, with no password.
// All that Ketone needs from sign-in is `req.user.id`, as a name such as `user:7`.

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- Express is extended through this namespace
  namespace Express {
    interface Request {
      user?: { id: string; name: string };
    }
  }
}

const SUBJECT = /^user:([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})$/;

export async function findUser(subject: string): Promise<Tables['user'] | undefined> {
  const [, id] = SUBJECT.exec(subject) ?? [];
  return id === undefined
    ? undefined
    : db.selectFrom('user').selectAll().where('id', '=', id).executeTakeFirst();
}

export const demoSignIn: RequestHandler = async (req, _res, next) => {
  const [, id = ''] = /(?:^|; )saas_user=([^;]*)/.exec(req.headers.cookie ?? '') ?? [];
  const user = await findUser(`user:${id}`);
  if (user) req.user = { id: `user:${user.id}`, name: user.name };
  next();
};

export function signIn(res: Response, userId: string): Response {
  return res.cookie('saas_user', userId, { httpOnly: true, sameSite: 'strict' });
}

/** For a handler behind a guard. */
export function me(req: Request): string {
  if (!req.user) throw new Error('This route needs a guard');
  return req.user.id;
}
