import type { Request } from 'express';

interface SignedIn {
  user?: { id?: unknown; sub?: unknown } | null;
  auth?: { sub?: unknown; payload?: { sub?: unknown } | null } | null;
}

/** The name for the history. An empty string is what an unset variable leaves, so it is nobody. */
export function asActor(value: unknown): string | undefined {
  const isName = typeof value === 'string' || typeof value === 'bigint' || Number.isFinite(value);
  return isName && value !== '' ? String(value) : undefined;
}

/** Whoever is signed in, looked for in the same places as the middleware's default subject. */
export function defaultActor(req: Request): string | undefined {
  const { user, auth } = req as SignedIn;
  return [user?.id, user?.sub, auth?.sub, auth?.payload?.sub].map(asActor).find((name) => name !== undefined);
}
