import { MODELS } from '@ketone/engine/internal/models';
import type { Target } from '../batch.js';
import type { Source } from '../source.js';
import type { Hints } from './kind.js';

/**
 * Where a bare document goes, such as one of Keto's policies. Its fields show the collection.
 * The same policy means different things in different models, so the model is never guessed.
 */
export function targetOf(source: Source, { model, collection, spell }: Hints): Target {
  if (!model)
    throw source.fault(`this does not say which model it is for; give ${spell('model')}, such as glob`);
  if (collection !== undefined) return { model, collection };
  const keys = Object.keys(source.value as object).map((key) => key.toLowerCase());
  const [best, next] = Object.entries(MODELS[model].collections)
    .map(([name, { schema }]) => {
      const own = Object.keys(schema.properties).filter((field) => keys.includes(field.toLowerCase()));
      // Every collection may have an id and a description.
      return { name, fields: own.filter((field) => field !== 'id' && field !== 'description').length };
    })
    .sort((a, b) => b.fields - a.fields);
  if (best && best.fields !== next?.fields) return { model, collection: best.name };
  throw source.fault(`this could be for any collection of ${model}; give ${spell('collection')}`);
}
