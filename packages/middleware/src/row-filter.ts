import type { ModelName, ReadonlyEngine, RowFilter } from '@ketone/engine';
import { misconfigured } from '@ketone/engine/internal/errors';
import { planOf } from '@ketone/engine/internal/filters';
import { checkOptions } from '@ketone/engine/internal/input';
import { MODELS } from '@ketone/engine/internal/models';
import { templateText, type Template } from '@ketone/engine/internal/requests';
import { filterRows } from '@ketone/engine/internal/resources';
import { readCheck, type Check } from './check.js';
import { requestFor, type Asker, type FullRequest } from './question.js';
import { forbidden } from './refusal.js';
import { DefinedResource, OneRow } from './rows.js';
import type { Permission, RowFilterOptions } from './types.js';

interface FilterCheck extends Check {
  readonly resource: Template | DefinedResource;
  readonly unknown: RowFilterOptions['unknown'];
  /** Whether the resource is just the first half of the permission's name. */
  readonly isUnnamed: boolean;
}

export function readFilterCheck(permission: Permission, options: RowFilterOptions): FilterCheck {
  checkOptions(options, 'req.rowFilter()', ['resource', 'context', 'model', 'unknown']);
  const check = readCheck(permission, options);
  const { resource } = check;
  if (typeof resource === 'function' || resource instanceof OneRow)
    throw misconfigured('The resource of a row filter must be a template, or come from defineResource()');
  if (resource instanceof DefinedResource && options.unknown !== undefined)
    throw misconfigured('A resource from defineResource() needs no unknown; put those keys in its context');
  const isUnnamed = typeof permission === 'string' && options.resource === undefined;
  return { ...check, resource, unknown: options.unknown, isUnnamed };
}

export function rowFilterFor(check: FilterCheck, asker: Asker, engine: ReadonlyEngine): RowFilter {
  const { resource } = check;
  const modelOf = (own?: ModelName): ModelName => {
    const model = check.model ?? own ?? asker.model;
    if (MODELS[model].hasBadId?.(asker.caller.subject)) throw forbidden();
    return model;
  };
  if (resource instanceof DefinedResource) {
    const { definition, template } = resource;
    const model = modelOf(definition.model);
    const request = requestFor(check, template, asker, definition) as FullRequest;
    return filterRows(engine[model], request, definition.description, model);
  }
  const request = requestFor(check, templateText(resource), asker) as FullRequest;
  const filter = engine[modelOf()].filter({ ...request, unknown: check.unknown });
  if (check.isUnnamed && planOf(filter).needsPlaceholder) throw planOf(filter).missingPlaceholder();
  return filter;
}
