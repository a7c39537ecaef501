import type { Request } from 'express';

/** Where Passport, express-jwt and Auth0's middleware leave who is signed in. */
interface SignedIn {
  user?: { id?: unknown; sub?: unknown } | null;
  auth?: { sub?: unknown; payload?: { sub?: unknown } | null } | null;
}

/** A subject as text. An empty string counts as not signed in, since it often comes from an unset variable. */
export function asSubject(value: unknown): string | undefined {
  if (typeof value === 'string') return value === '' ? undefined : value;
  // From 2^53 on, several ids round to the same number, which may be somebody else's.
  const isExact = typeof value === 'number' && Math.abs(value) <= Number.MAX_SAFE_INTEGER;
  return typeof value === 'bigint' || isExact ? String(value) : undefined;
}

/** The default subject. It never comes from a header. */
export function signedInSubject(req: Request): string | undefined {
  const { user } = req as SignedIn;
  return asSubject(user?.id) ?? asSubject(user?.sub) ?? tokenSubject(req);
}

/** Whether `req.user` is somebody else than the token's subject, as when `app.param` loads the user being edited. */
export function userDiffersFromToken(req: Request): boolean {
  const token = tokenSubject(req);
  return (
    token !== undefined && token !== signedInSubject(req) && token !== asSubject((req as SignedIn).user?.sub)
  );
}

function tokenSubject(req: Request): string | undefined {
  const { auth } = req as SignedIn;
  return asSubject(auth?.sub) ?? asSubject(auth?.payload?.sub);
}
