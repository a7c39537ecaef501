import type { Context, Decision, ModelName, ReadonlyEngine, ContextObject, RowFilter } from '@ketone/engine';
import type { NextFunction, Request, Response } from 'express';
import type { Resource, RowResource } from './resource-types.js';

/**
 * Declare the app's permission names here once, and a misspelt one fails to compile.
 *
 * @example
 * declare module '@ketone/middleware' {
 *   interface PermissionRegistry {
 *     names: 'blog_post.read' | 'blog_post.modify';
 *   }
 * }
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- apps fill it in
export interface PermissionRegistry {}

/** `resource.action`, such as `blog_post.read`. */
export type PermissionName = PermissionRegistry extends { names: infer Names } ? Names & string : string;

export type Resolver<T> = (req: Request) => T | PromiseLike<T>;

export interface CheckOptions {
  /** A resource from `defineResource` or one of its rows, a template over route parameters such as `blog_post:{id:int}`, or a function. */
  resource?: string | Resource | RowResource | Resolver<string | RowResource> | undefined;
  /** Merged over the default context and the app's. */
  context?: Context | ContextObject | Resolver<Context | ContextObject | null | undefined> | undefined;
  model?: ModelName | undefined;
  /** Answers a denial with the 404 of a missing row. It overrides the resource's. */
  hideDenied?: boolean | undefined;
}

/** A name such as `blog_post.read`, or `{ action, resource }` where a name cannot say it, as for an action with a dot. */
export type Permission =
  PermissionName | (CheckOptions & { action: string; resource: NonNullable<CheckOptions['resource']> });

/**
 * Whether a guard asks the database for other instances' writes, rather than waiting for the next poll.
 * `on-deny` asks before a refusal, so a new grant holds at once. `always` asks first, so a revocation does too.
 */
export type SyncMode = 'on-deny' | 'always' | false;

/** What the middleware needs of a store from `openStore()`. */
export interface SyncedStore {
  readonly engine: ReadonlyEngine;
  readonly status: { readonly error: Error | undefined };
  sync(): Promise<void>;
}

export interface GuardOptions extends CheckOptions {
  /** Overrides the `sync` of `permissions()`. */
  sync?: SyncMode | undefined;
  /** Globs for full URL paths that skip the guard, such as `/health/**`. */
  except?: readonly string[] | undefined;
}

export interface RowFilterOptions extends Omit<CheckOptions, 'resource' | 'hideDenied'> {
  /** A resource from `defineResource`, or a template whose placeholders stand for columns. */
  resource?: string | Resource | undefined;
  /** The context keys that stand for columns. */
  unknown?: readonly string[] | undefined;
}

export interface PermissionsOptions {
  engine: ReadonlyEngine;
  /** In place of `engine`. It is needed for `sync`. */
  store?: SyncedStore | undefined;
  /** The default is `false`. */
  sync?: SyncMode | undefined;
  /** The default is `glob`. */
  model?: ModelName | undefined;
  /** The default is the first of `req.user.id`, `req.user.sub`, `req.auth.sub` and `req.auth.payload.sub`. */
  subject?: Resolver<string | number | bigint | null | undefined> | undefined;
  /** Roles that the subject holds in addition to its stored ones. */
  roles?: Resolver<readonly string[] | null | undefined> | undefined;
  /** Merged over the default context, which has `remoteIPAddress` and `time`. */
  context?: CheckOptions['context'];
  onDecision?: ((decision: Decision, req: Request) => unknown) | undefined;
  /** The `WWW-Authenticate` header of a 401. */
  challenge?: string | undefined;
  /** Hands a refusal, such as a 401 or a 403, to `next(error)` and does not reply. */
  failWithError?: boolean | undefined;
}

export interface StorePermissionsOptions extends Omit<PermissionsOptions, 'engine' | 'store'> {
  store: SyncedStore;
  engine?: undefined;
}

/** Middleware that leaves the types of a route's parameters as Express infers them. */
export type Guard = <Parameters>(req: Request<Parameters>, res: Response, next: NextFunction) => void;

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- Express is extended through this namespace
  namespace Express {
    interface Request {
      /** Synchronous. False when nobody is signed in. */
      can: (permission: Permission, options?: CheckOptions) => boolean;
      /** Synchronous. Throws an error whose `status` is 401, 403 or, with `hideDenied`, 404. */
      authorize: (permission: Permission, options?: CheckOptions) => void;
      /** Synchronous. Those of the actions that the subject may do, for buttons and fields. None when nobody is signed in. */
      allowedActions: <const Action extends string>(
        resource: string | Resource | RowResource,
        actions: readonly Action[],
        options?: Pick<CheckOptions, 'context' | 'model'>,
      ) => Action[];
      /** The rows that the subject may act on, for `whereAllowed`. Throws the 401 when nobody is signed in. */
      rowFilter: (permission: Permission, options?: RowFilterOptions) => RowFilter;
      /** Runs async resolvers and syncs, as a guard would, so that the synchronous methods can follow. */
      loadAccess: () => Promise<void>;
    }
  }
}
