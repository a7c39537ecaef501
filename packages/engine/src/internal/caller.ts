// How the middleware tells the admin API who is signed in and what its guards ask, though neither imports the other.
import type { ModelName } from '../models/index.js';
import type { RelationsRequest } from '../relations/questions/types.js';

/** Where a request carries what `permissions()` knows of it. */
export const ACCESS = Symbol('ketone.access');

export interface DescribedCaller {
  /** As the app's guards name them. */
  readonly subject: string | undefined;
  /** The roles that the request brings, besides the stored ones. */
  readonly roles: readonly string[];
  /** The app's model, and then those that the request's last guard asked. */
  readonly models: readonly ModelName[];
}

/** A question that the middleware put to the engine. */
export interface AskedQuestion {
  readonly model: ModelName;
  readonly request: RelationsRequest | undefined;
  /** The resource from `defineResource`, if the question is about the row that it loaded. */
  readonly loadedBy?: object | undefined;
}

export interface WithCaller {
  [ACCESS]?: {
    describeCaller(): DescribedCaller | Promise<DescribedCaller>;
    /** While this is set, each question is added to it. */
    asked?: AskedQuestion[] | undefined;
  };
}

const enforced = new WeakMap<object, Set<ModelName>>();

/** The models that `permissions()` was set up to ask of this engine. The middleware adds to the set. */
export function enforcedModels(engine: object): Set<ModelName> {
  const models = enforced.get(engine) ?? new Set();
  enforced.set(engine, models);
  return models;
}
