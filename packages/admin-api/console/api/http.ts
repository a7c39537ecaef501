import { Fault } from '../json.js';
import { PAGE_URL, askForToken, authorization, hasToken } from './credentials.js';

export const API_URL = new URL('..', PAGE_URL).href;

/** The status of a request that got no reply. */
export const UNREACHABLE = 0;

export class ApiError extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly faults: readonly Fault[] = [],
    /** Ketone's error code. A reply of the host or of a proxy has none. */
    readonly reason?: string,
  ) {
    super(message);
  }
}

export type Query = Readonly<Record<string, string | number | readonly string[] | undefined>>;

export interface Call {
  readonly query?: Query;
  readonly headers?: Readonly<Record<string, string>>;
  /** A blob goes as it is, and anything else as JSON. */
  readonly body?: unknown;
  readonly signal?: AbortSignal;
}

/** Such as `?limit=20`. Empty values are left out, since an empty filter would match nothing. */
export function queryString(query: Query): string {
  const pairs = Object.entries(query).flatMap(([name, value]) =>
    value === undefined || value === '' ? [] : [value].flat().map((item) => [name, String(item)]),
  );
  return pairs.length === 0 ? '' : `?${new URLSearchParams(pairs).toString()}`;
}

export function hasStatus(error: unknown, status: number): error is ApiError {
  return error instanceof ApiError && error.status === status;
}

export function faultsOf(error: unknown): readonly Fault[] {
  if (error instanceof Fault) return [error];
  return error instanceof ApiError ? error.faults : [];
}

/** Resolves only with a success. Asks for a bearer token until the guard accepts one or the user declines. */
export async function request(method: string, path: string, call: Call = {}): Promise<Response> {
  const credentials = authorization();
  const response = await send(method, path, call, credentials);
  const challenge = response.headers.get('WWW-Authenticate') ?? '';
  if (response.status === 401 && /(^|,)\s*Bearer\b/i.test(challenge)) {
    const isOutdated = hasToken() && credentials !== authorization();
    if (isOutdated || (await askForToken())) return request(method, path, call);
  }
  if (response.type === 'opaqueredirect') throw new ApiError(401, 'The app redirected the request');
  if (!response.ok) throw await errorOf(response);
  if (response.status !== 204 && !response.headers.get('Content-Type')?.includes('json'))
    throw new ApiError(502, 'The reply is not from Ketone. You may have been signed out of the app');
  return response;
}

export async function requestJson<T>(method: string, path: string, call?: Call): Promise<T> {
  return (await (await request(method, path, call)).json()) as T;
}

/** The texts in a reply's Warning header, where the server escapes what is not ASCII. */
export function warningsOf(response: Response): string[] {
  const quoted = (response.headers.get('Warning') ?? '').matchAll(/299 - "((?:[^"\\]|\\.)*)"/g);
  return Array.from(quoted, ([, text = '']) => text.replace(/\\(.)/g, '$1').replace(/^body:\d+: /, ''));
}

async function send(method: string, path: string, call: Call, credentials?: string): Promise<Response> {
  const { query = {}, body, signal } = call;
  const headers = new Headers({ Accept: 'application/json', ...call.headers });
  if (credentials !== undefined) headers.set('Authorization', credentials);
  // A file may be YAML or CSV, which the app's JSON parser must leave alone.
  if (body !== undefined)
    headers.set('Content-Type', body instanceof Blob ? 'application/octet-stream' : 'application/json');
  try {
    return await fetch(API_URL + path + queryString(query), {
      method,
      headers,
      body: body instanceof Blob ? body : JSON.stringify(body),
      signal,
      // A guard that redirects means to show a sign-in page, which must not pass for a successful write.
      redirect: 'manual',
    });
  } catch {
    throw new ApiError(UNREACHABLE, 'There was no reply');
  }
}

async function errorOf(response: Response): Promise<ApiError> {
  type Body = { error?: { message?: unknown; reason?: string; details?: Fault[] } } | null;
  const { message, reason, details } = ((await response.json().catch(() => null)) as Body)?.error ?? {};
  const text = typeof message === 'string' ? message : `The server replied with status ${response.status}`;
  return new ApiError(response.status, text, Array.isArray(details) ? details : [], reason);
}
