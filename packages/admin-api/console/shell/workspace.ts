import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Place } from '../api/documents.js';
import type { Caller, Model } from '../api/types.js';

export interface Workspace {
  readonly models: readonly Model[];
  readonly caller: Caller;
  /** Shows a short confirmation, and brings the counts up to date. Warnings stay until they are dismissed. */
  readonly announce: (message: string, warnings?: readonly string[]) => void;
}

export const UNKNOWN_CALLER: Caller = { subject: null, roles: [], anonymous: false, models: [] };

export const WorkspaceContext = createContext<Workspace>({
  models: [],
  caller: UNKNOWN_CALLER,
  announce: () => undefined,
});

export function useWorkspace(): Workspace {
  return useContext(WorkspaceContext);
}

export function documentCount({ collections }: Model): number {
  return collections.reduce((sum, { count }) => sum + count, 0);
}

/** The models that the app enforces or that hold documents, the one to start on first. */
export function modelsInUse(models: readonly Model[], caller: Caller): Model[] {
  const enforced = caller.models.flatMap((name) => models.find((model) => model.name === name) ?? []);
  const filled = models
    .filter((model) => documentCount(model) > 0)
    .sort((a, b) => documentCount(b) - documentCount(a));
  const used = [...new Set([...enforced.filter((model) => filled.includes(model)), ...enforced, ...filled])];
  // The middleware asks glob by default.
  return used.length > 0 ? used : models.filter(({ name }) => name === 'glob');
}

export function placeIn(model: Model | undefined, name: string | null | undefined): Place | undefined {
  const collection = model?.collections.find((candidate) => candidate.name === name);
  return model && collection && { model, collection };
}

/** The collection whose ids an explanation gives as policies. */
export function policyPlace(model: Model): Place | undefined {
  return placeIn(model, 'bindings') ?? placeIn(model, model.collections[0]?.name);
}

export function rolePlace(model: Model): Place | undefined {
  return placeIn(model, model.collections.find(({ hasMembers }) => hasMembers)?.name);
}
