import type { Collection, ModelName, ReadonlyEngine } from '@ketone/engine';
import { MODELS, MODEL_NAMES } from '@ketone/engine/internal/models';

export interface DocumentCount {
  readonly model: ModelName;
  readonly collection: string;
  readonly count: number;
}

export function documentCounts(engine: ReadonlyEngine): DocumentCount[] {
  return MODEL_NAMES.flatMap((model) =>
    Object.keys(MODELS[model].collections).map((collection) => {
      const count = (Reflect.get(engine[model], collection) as Collection<unknown>).count();
      return { model, collection, count };
    }),
  );
}
