import type { RequestHandler } from 'express';

// DEMO ONLY: replace this file with your real sign-in (sessions, Passport, express-jwt, ...).
// Here the password is the name. All that Ketone needs from sign-in is `req.user.id`.

const USERS = ['alice', 'bob', 'peter'];

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- Express is extended through this namespace
  namespace Express {
    interface Request {
      user?: { id: string };
    }
  }
}

export const demoSignIn: RequestHandler = (req, _res, next) => {
  const [, encoded = ''] = /^Basic (.+)$/i.exec(req.headers.authorization ?? '') ?? [];
  const credentials = Buffer.from(encoded, 'base64').toString();
  const name = USERS.find((user) => credentials === `${user}:${user}`);
  if (name !== undefined) req.user = { id: `users:${name}` };
  next();
};
