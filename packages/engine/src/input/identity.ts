import { isObject } from './json.js';

function property(value: unknown, key: string): unknown {
  return isObject(value) ? value[key] : undefined;
}

/** A subject as text. An empty string is what an unset variable leaves, so it is nobody. */
export function asSubject(value: unknown): string | undefined {
  if (typeof value === 'string') return value === '' ? undefined : value;
  return Number.isFinite(value) ? String(value) : undefined;
}

/** Who is signed in, going by where Passport, express-jwt and Auth0's middleware leave it. Never a header. */
export function signedInSubject(req: object): string | undefined {
  const user = property(req, 'user');
  const auth = property(req, 'auth');
  return (
    asSubject(property(user, 'id')) ??
    asSubject(property(user, 'sub')) ??
    asSubject(property(auth, 'sub')) ??
    asSubject(property(property(auth, 'payload'), 'sub'))
  );
}
