import { misconfigured } from '@ketone/engine/internal/errors';
import { checkOptions } from '@ketone/engine/internal/input';
import { readDescription, readRow } from '@ketone/engine/internal/resources';
import type { ContextObject } from '@ketone/engine';
import { readHideDenied, readModel } from './check.js';
import { loadedRow } from './load-row.js';
import { DefinedResource, OneRow } from './rows.js';
import type { NeededPart, Resource, ResourceOptions } from './resource-types.js';

/**
 * Describes one kind of row for guards, `req.can`, `req.allowedActions` and row filters, so that they cannot disagree.
 *
 * @example
 * const document = defineResource({
 *   name: 'document:{id:uuid}',
 *   context: { owner: 'user:{authorId}', locked: '{locked}' },
 *   load: (req) => documents.findOneBy({ id: req.params.id }),
 * });
 * router.get('/documents/:id', requirePermission('document.read', { resource: document }), (req, res) => {
 *   res.json(document.loaded(req));
 * });
 */
export function defineResource<Row extends object = ContextObject, Texts extends string = string>(
  options: ResourceOptions<Row, Texts>,
): Resource<Row, NeededPart<Row, Texts>> {
  checkOptions(options, 'defineResource()', ['name', 'context', 'columns', 'load', 'model', 'hideDenied']);
  const { load } = options;
  if (load !== undefined && typeof load !== 'function') throw misconfigured('load must be a function');
  const definition = {
    description: readDescription(options),
    load,
    model: readModel(options.model),
    hideDenied: readHideDenied(options.hideDenied),
  };
  return Object.assign(new DefinedResource(definition), {
    of: (row: unknown) => new OneRow(definition, readRow(definition.description, row)),
    loaded: (req: object) => loadedRow(definition, req) as Row,
  });
}
