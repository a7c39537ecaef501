import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Place } from '../api/documents.js';
import type { Model } from '../api/types.js';

export interface Workspace {
  readonly models: readonly Model[];
  /** Shows a short confirmation, and brings the counts up to date. Warnings stay until they are dismissed. */
  readonly announce: (message: string, warnings?: readonly string[]) => void;
}

export const WorkspaceContext = createContext<Workspace>({ models: [], announce: () => undefined });

export function useWorkspace(): Workspace {
  return useContext(WorkspaceContext);
}

export function documentCount({ collections }: Model): number {
  return collections.reduce((sum, { count }) => sum + count, 0);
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
