// A check and an Express request -> the request that the engine is asked.

import type { AccessRequest, Context, ModelName } from '@ketone/engine';
import { PERMISSION_RESOURCE, type NamedRequest } from '@ketone/engine/internal/requests';
import { readRow, requestAbout } from '@ketone/engine/internal/resources';
import type { Request } from 'express';
import type { Caller } from './caller.js';
import type { Check } from './check.js';
import { loadRow, rowNow } from './load-row.js';
import { mergeContext, neverWait, resolve, toResource, type Wait } from './resolve.js';
import { checkNamed, fillTemplate, typeIn } from './resource.js';
import { DefinedResource, OneRow, type Definition } from './rows.js';

export interface Question {
  readonly model: ModelName;
  /** Unset for a row whose values name nothing, on which nobody may act. */
  readonly request: AccessRequest | undefined;
  readonly hideDenied: boolean;
  /** Set if it is about the row that this resource loaded. */
  readonly loadedBy?: DefinedResource;
}

/** What all checks of one Express request share. */
export interface Asker {
  readonly req: Request;
  readonly caller: Caller;
  /** The app's model. */
  readonly model: ModelName;
  readonly wait: Wait;
}

export function questionFor(check: Check, asker: Asker): Question | Promise<Question> {
  const { req, wait } = asker;
  const { resource } = check;
  const given =
    typeof resource === 'function'
      ? resource(req)
      : resource instanceof DefinedResource
        ? resource
        : fillTemplate(resource, req);
  return wait(given, (value) => {
    if (value instanceof DefinedResource)
      return wait(rowOf(value, asker), (row) => aboutRow(check, row, asker, value));
    return wait(requestFor(check, toResource(value), asker), (request) => ({
      model: check.model ?? asker.model,
      request,
      hideDenied: check.hideDenied ?? false,
    }));
  });
}

export function requestFor(
  check: Check,
  resource: string,
  { req, caller, wait }: Asker,
  definition?: Definition,
): FullRequest | Promise<FullRequest> {
  return wait(resolve(check.context, req), (context) => ({
    subject: caller.subject,
    action: check.action,
    resource,
    context: mergeContext(caller.context, context),
    roles: caller.roles,
    // A bare action on a defined resource means what the permission's name would.
    [PERMISSION_RESOURCE]: check.named ?? (definition && typeIn(definition.description.name)),
  }));
}

export type FullRequest = NamedRequest & { context: Context };

function aboutRow(
  check: Check,
  { definition, values, template }: OneRow,
  asker: Asker,
  given: DefinedResource,
): Question | Promise<Question> {
  const { description } = definition;
  checkNamed(description.name, check.named);
  const model = check.model ?? definition.model ?? asker.model;
  return asker.wait(requestFor(check, template, asker, definition), (base) => ({
    model,
    request: requestAbout(base, description, values, model),
    hideDenied: check.hideDenied ?? definition.hideDenied ?? false,
    loadedBy: given instanceof OneRow ? undefined : given,
  }));
}

/** A guard loads the row. The synchronous methods can only use the one that a guard has loaded. */
function rowOf(resource: DefinedResource, { req, wait }: Asker): OneRow | Promise<OneRow> {
  if (resource instanceof OneRow) return resource;
  const { definition } = resource;
  const row = wait === neverWait ? rowNow(definition, req) : loadRow(definition, req);
  return wait(row, (loaded) => new OneRow(definition, readRow(definition.description, loaded)));
}
