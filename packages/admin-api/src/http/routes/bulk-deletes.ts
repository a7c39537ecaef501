import type { ModelName } from '@ketone/engine';
import { invalid } from '@ketone/engine/internal/errors';
import { MODELS } from '@ketone/engine/internal/models';
import type { WriteOptions } from '../../store/store.js';
import { preconditionOf } from '../etag.js';
import { text, type Shape } from '../fields.js';
import { capitalized, ref } from '../openapi/schemas.js';
import { validatedQuery } from '../validate.js';
import type { Call, Route } from './route.js';

/** Each method exists where the collection's definition says so. */
interface BulkDeletes {
  deleteWhere(filter: object, options: WriteOptions): Promise<number>;
  deleteExpired(options: WriteOptions): Promise<number>;
}

/** The routes that delete many documents in one transaction, for the collections that can. */
export function bulkDeleteRoutes(model: ModelName): Route[] {
  return Object.entries(MODELS[model].collections).flatMap(([name, definition]) => {
    const route = (
      query: Shape,
      run: (collection: BulkDeletes, filter: object, options: WriteOptions) => Promise<number>,
    ): Omit<Route, 'path' | 'operationId' | 'summary'> => ({
      method: 'delete',
      tag: model,
      query,
      answers: { 200: { description: 'How many were deleted.', schema: ref('Deleted') } },
      async handle(call) {
        refuseOtherRestrictions(call);
        const filter = validatedQuery(query, call.query);
        const collection = Reflect.get(call.store[model], name) as BulkDeletes;
        return { body: { deleted: await run(collection, filter, { actor: await call.actor() }) } };
      },
    });
    const path = `/${MODELS[model].path}/${name}`;
    const plural = capitalized(model) + capitalized(name);
    const filters = Object.keys(definition.filters).map(
      (key) => [key, text(`Only those with exactly this ${key}.`)] as const,
    );
    const routes: Route[] = [];
    if ('readDeleteFilter' in definition) {
      routes.push({
        ...route(Object.fromEntries(filters), (collection, filter, options) =>
          collection.deleteWhere(filter, options),
        ),
        path,
        operationId: `delete${plural}Where`,
        summary: `Delete each ${definition.noun} of a subject or a resource`,
      });
    }
    if (definition.expires) {
      routes.push({
        ...route({}, (collection, _filter, options) => collection.deleteExpired(options)),
        path: `${path}/expired`,
        operationId: `deleteExpired${plural}`,
        summary: `Delete each ${definition.noun} that has expired by the database's clock`,
      });
    }
    return routes;
  });
}

/** Ignoring a body or a precondition would delete more than the caller meant. */
export function refuseOtherRestrictions({ req }: Call): void {
  const { 'content-length': length = '0', 'transfer-encoding': chunked } = req.headers;
  if (length !== '0' || chunked !== undefined)
    throw invalid('body', 'is not taken here; a filter goes in the query');
  if (preconditionOf(req)) throw invalid('', 'If-Match and If-None-Match apply only to one document');
}
