import { forEachModel } from '@ketone/engine/internal/models';
import { collectionsOf, type Documents, type Write } from '@ketone/engine/internal/state';
import type { StoreModels } from './store.js';
import { readWriteOptions, withPrecondition } from './write-options.js';

/** The collections of every model. `write` carries out a write, and `call` runs each method and gives its promise. */
export function storeModels(
  documents: Documents,
  write: (write: Write<unknown>, actor: string | undefined) => unknown,
  call: (method: () => unknown) => Promise<unknown>,
): StoreModels {
  const writer = (prepare: () => Write<unknown>, options: unknown): unknown => {
    const { actor, onlyIf } = readWriteOptions(options);
    return write(withPrecondition(prepare(), documents, onlyIf), actor);
  };
  const models = forEachModel((model) =>
    mapValues(collectionsOf(documents, model, writer), (methods) =>
      mapValues(
        methods,
        (method) =>
          (...parameters: unknown[]) =>
            call(() => method(...parameters)),
      ),
    ),
  );
  return models as unknown as StoreModels;
}

/** Turns what a method throws into a rejection, so that a caller's `.catch()` gets it. */
export function callAsync(method: () => unknown): Promise<unknown> {
  return new Promise((resolve) => resolve(method()));
}

function mapValues<From, To>(record: Record<string, From>, convert: (value: From) => To): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, convert(value)]));
}
