import type { ModelName } from '@ketone/engine';
import { invalid, misconfigured } from '@ketone/engine/internal/errors';
import { checkOptions, isAbsent, isRecord, readChoice, readString } from '@ketone/engine/internal/input';
import { MODEL_NAMES } from '@ketone/engine/internal/models';
import { parsePermissionName, type Template } from '@ketone/engine/internal/requests';
import { checkNamed, isNamedBy, readTemplate } from './resource.js';
import { DefinedResource } from './rows.js';
import type { CheckOptions, Permission, Resolver } from './types.js';

export const CHECK_OPTIONS = ['resource', 'context', 'model', 'hideDenied'];

/** A permission with its options, checked once and ready for any request. */
export interface Check {
  readonly action: string;
  /** The first half of the permission's name, if it has a name. */
  readonly named: string | undefined;
  readonly resource: Template | Resolver<unknown> | DefinedResource;
  readonly context: CheckOptions['context'];
  readonly model: ModelName | undefined;
  readonly hideDenied: boolean | undefined;
}

export function readCheck(permission: Permission, options: CheckOptions): Check {
  if (typeof permission !== 'object') {
    const { action, resource } = parsePermissionName(permission, 'permission');
    return toCheck(action, { ...options, resource: options.resource ?? resource }, resource);
  }
  checkOptions(permission, 'A permission', ['action', ...CHECK_OPTIONS]);
  const twice = CHECK_OPTIONS.find((name) => Object.hasOwn(permission, name) && Object.hasOwn(options, name));
  if (twice !== undefined) throw misconfigured(`${twice} is given both in the permission and in the options`);
  if (readString(permission.action, 'action') === '') throw misconfigured('action must not be empty');
  return toCheck(permission.action, { ...options, ...permission }, undefined);
}

/** One of `allowedActions`: a bare action such as `read`, or the name of a permission on that resource. */
export function readActionCheck(action: string, options: CheckOptions): Check {
  if (action === '') throw misconfigured('action must not be empty');
  const check = toCheck(action, options, undefined);
  const { resource } = check;
  if (typeof resource === 'function') return check;
  const template = resource instanceof DefinedResource ? resource.definition.description.name : resource;
  const dot = action.lastIndexOf('.');
  return dot > 0 && isNamedBy(template, action.slice(0, dot)) ? readCheck(action, options) : check;
}

function toCheck(
  action: string,
  { resource, context, model, hideDenied }: CheckOptions,
  named: string | undefined,
): Check {
  checkContextOption(context);
  return {
    action,
    named,
    resource: readResource(resource, named),
    context,
    model: readModel(model),
    hideDenied: readHideDenied(hideDenied),
  };
}

function readResource(resource: CheckOptions['resource'], named: string | undefined): Check['resource'] {
  if (typeof resource === 'function') return resource;
  if (resource instanceof DefinedResource) {
    checkNamed(resource.definition.description.name, named);
    return resource;
  }
  if (isRecord(resource))
    throw invalid(
      'resource',
      'must be a string, not object; for a row, pass of(row) of its defineResource()',
    );
  return readTemplate(resource, named);
}

export function readHideDenied(value: unknown): boolean | undefined {
  if (value === undefined || typeof value === 'boolean') return value;
  throw misconfigured('hideDenied must be true or false');
}

export function readModel(model: unknown): ModelName | undefined {
  return model === undefined ? undefined : readChoice(model, 'model', MODEL_NAMES);
}

export function checkContextOption(context: unknown): void {
  if (isAbsent(context) || isRecord(context) || typeof context === 'function') return;
  throw misconfigured('context must be an object, or a function that returns one');
}
