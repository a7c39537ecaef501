import { isDeepStrictEqual } from 'node:util';
import { misconfigured, quote } from '@ketone/engine/internal/errors';
import { isAbsent, isObject } from '@ketone/engine/internal/input';
import { isSpelled, spellingOf, templateText } from '@ketone/engine/internal/requests';
import type { Request } from 'express';
import { notFound } from './refusal.js';
import { missingParameter } from './resource.js';
import type { Definition } from './rows.js';

interface Loaded {
  readonly row: unknown;
  /** The route parameters that `load` read. */
  readonly parameters: ReadonlyMap<string, unknown>;
  /** All that the route had at the time. */
  readonly params: Request['params'];
}

const loadedRows = new WeakMap<object, Map<Definition, Loaded>>();

/** Libraries look for these on any object. */
const PROBED = ['then', 'toJSON'];
/** PostgreSQL's errors for a value that is not of the column's type, is out of its range or has a NUL, and Prisma's. */
const BAD_VALUE = ['22P02', '22003', '22021', 'P2007', 'P2020', 'P2023'];

/** For a guard: the request's row. Rejects with a 404 if there is none. */
export async function loadRow(definition: Definition, req: Request): Promise<unknown> {
  if (!definition.load) throw needsLoad(definition);
  const rows = loadedRows.get(req) ?? new Map<Definition, Loaded>();
  const known = rows.get(definition);
  if (known && wouldLoadTheSame(known, req)) return known.row;
  loadedRows.set(req, rows);
  rows.delete(definition);

  const { params } = req;
  const parameters = new Map<string, unknown>();
  req.params = watch(req, parameters);
  let row: unknown;
  try {
    row = await definition.load(req);
  } catch (error) {
    if (!isBadId(error, definition, parameters)) throw error;
  } finally {
    req.params = params;
  }
  if (isAbsent(row)) throw notFound();
  rows.set(definition, { row, parameters, params: { ...params } });
  return row;
}

/**
 * A `load` that read no parameter took its row from elsewhere, such as a `req.post` that `router.param` sets, and that
 * may have changed. One that did may choose by which parameters there are, so all of them must be the same.
 */
function wouldLoadTheSame({ parameters, params }: Loaded, req: Request): boolean {
  return parameters.size > 0 && isDeepStrictEqual(params, { ...req.params });
}

/** For the synchronous methods, which cannot load: the row that a guard loaded, while the request is still about it. */
export function rowNow(definition: Definition, req: Request): unknown {
  const loaded = loadedRows.get(req)?.get(definition) ?? notLoaded(definition);
  const hasChanged = ([name, value]: [string, unknown]): boolean =>
    (loaded.parameters.has(name) || name in req.params) && !isDeepStrictEqual(req.params[name], value);
  return Object.entries(loaded.params).some(hasChanged) ? notLoaded(definition) : loaded.row;
}

/** For `loaded(req)`. A handler below the guard's router gets the row too, although its parameters differ. */
export function loadedRow(definition: Definition, req: object): unknown {
  return loadedRows.get(req)?.get(definition)?.row ?? notLoaded(definition);
}

function notLoaded(definition: Definition): never {
  throw misconfigured(
    `No guard has loaded a row of ${nameOf(definition)} for this request; put requirePermission with that resource first`,
  );
}

export function needsLoad(definition: Definition): Error {
  return misconfigured(`A guard needs the row, so the resource ${nameOf(definition)} must have load`);
}

function nameOf({ description }: Definition): string {
  return quote(templateText(description.name));
}

/**
 * The route's parameters, such that reading a missing one throws. Several ORMs drop `where: { id: undefined }` and
 * give the first row, so a guard in the wrong place would decide on a row that the handler does not act on.
 */
function watch(req: Request, read: Map<string, unknown>): Request['params'] {
  const { params } = req;
  return new Proxy(params, {
    get(_, name): unknown {
      const value: unknown = Reflect.get(params, name);
      if (typeof name === 'symbol' || PROBED.includes(name) || name in Object.prototype) return value;
      if (value === undefined) throw missingParameter(name, req);
      read.set(name, value);
      return value;
    },
  });
}

/** Whether `load` failed because the client sent an id that no row can have, such as `/documents/abc`. */
function isBadId(error: unknown, { description }: Definition, parameters: Loaded['parameters']): boolean {
  // The app has chosen its own answer.
  if (isObject(error) && typeof error.status === 'number') return false;
  const isMisspelt = description.placeholders.some((placeholder) => {
    const [value, spelling] = [parameters.get(placeholder.name), spellingOf(placeholder)];
    return typeof value === 'string' && spelling !== undefined && !isSpelled(value, spelling);
  });
  // Drizzle keeps the driver's error in `cause`, and Sequelize in `original`.
  const errors = isObject(error) ? [error, error.cause, error.original] : [];
  const isRefused = errors.some((one) => isObject(one) && BAD_VALUE.includes(String(one.code)));
  return isMisspelt || (isRefused && parameters.size > 0);
}
