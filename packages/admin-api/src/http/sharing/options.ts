import { misconfigured, quote } from '@ketone/engine/internal/errors';
import { checkOptions, isObject, isRecord } from '@ketone/engine/internal/input';
import { parseTemplate, type Template } from '@ketone/engine/internal/requests';
import type { Request, RequestHandler } from 'express';
import type { Store } from '../../store/store.js';
import { checkStore, isMiddleware } from '../admin-options.js';
import { strictly } from '../guard.js';

export interface SharingRouterOptions {
  store: Store;
  /**
   * What is shared: a resource from `defineResource` whose row the guards load, a template over route parameters such
   * as `project:{id:uuid}`, or a function that gives the name. It is read after the guard.
   */
  resource: string | { readonly template: string } | ((req: Request) => string | PromiseLike<string>);
  /** The guard of GET. */
  list: RequestHandler | readonly RequestHandler[];
  /** The relations that can be listed, granted and revoked, each with the guard of its PUT and DELETE. */
  grants: Readonly<Record<string, RequestHandler | readonly RequestHandler[]>>;
  /** Whether the resource may be granted to this subject, which may be `user:7`, `team:7#member` or `user:*`. */
  accepts: (subject: string, req: Request) => boolean | PromiseLike<boolean>;
  /** The relations that must keep one holder who has no expiry or condition, such as `owner`. */
  keepOne?: string | readonly string[] | undefined;
  /** Who is signed in, as tuples name them. The default is the subject of `permissions()`. */
  subject?:
    ((req: Request) => string | null | undefined | PromiseLike<string | null | undefined>) | undefined;
}

/** The options, checked. */
export interface Sharing extends Pick<SharingRouterOptions, 'store' | 'accepts' | 'subject'> {
  readonly resource: Template | Exclude<SharingRouterOptions['resource'], string>;
  readonly list: RequestHandler;
  readonly grants: ReadonlyMap<string, RequestHandler>;
  readonly keepOne: readonly string[];
}

const CALLER = 'createSharingRouter()';

export function readSharingOptions(options: SharingRouterOptions): Sharing {
  checkOptions(options, CALLER, ['store', 'resource', 'list', 'grants', 'accepts', 'keepOne', 'subject']);
  const { store, accepts, subject } = options;
  checkStore(store, CALLER);
  if (typeof accepts !== 'function')
    throw misconfigured(`${CALLER} needs accepts: a function that says to whom the resource may be granted`);
  if (subject !== undefined && typeof subject !== 'function')
    throw misconfigured('subject must be a function');

  const given = isRecord(options.grants) ? Object.entries(options.grants) : [];
  if (given.length === 0) throw misconfigured(`${CALLER} needs grants: a guard for each relation to share`);
  const grants = new Map(
    given.map(([relation, guard]) => [relation, readGuard(guard, `grants.${relation}`)]),
  );
  const keepOne = [options.keepOne ?? []].flat();
  for (const relation of keepOne) {
    if (!grants.has(relation)) throw misconfigured(`keepOne must name relations that are in grants`);
  }
  const resource = readResource(options.resource);
  return { store, accepts, subject, resource, list: readGuard(options.list, 'list'), grants, keepOne };
}

function readGuard(guard: SharingRouterOptions['list'], name: string): RequestHandler {
  if (isMiddleware(guard)) return strictly([guard].flat());
  throw misconfigured(
    `${quote(name)} must be a guard: middleware such as requirePermission('project.share')`,
  );
}

function readResource(resource: SharingRouterOptions['resource']): Sharing['resource'] {
  if (typeof resource === 'string') return parseTemplate(resource, 'resource');
  if (typeof resource === 'function' || (isObject(resource) && 'loaded' in resource)) return resource;
  throw misconfigured(`${CALLER} needs a resource: one from defineResource(), a template or a function`);
}
