import type { ModelName } from '@ketone/engine';
import { misconfigured } from '@ketone/engine/internal/errors';
import { checkOptions, isAbsent, isRecord, readChoice, readString } from '@ketone/engine/internal/input';
import { MODEL_NAMES } from '@ketone/engine/internal/models';
import { parsePermissionName, type Template } from '@ketone/engine/internal/requests';
import { readTemplate } from './resource.js';
import type { CheckOptions, Permission, Resolver } from './types.js';

export const CHECK_OPTIONS = ['resource', 'context', 'model'];

/** A permission with its options, checked once and ready for any request. */
export interface Check {
  readonly action: string;
  /** The first half of the permission's name, if it has a name. */
  readonly named: string | undefined;
  readonly resource: Template | Resolver<string>;
  readonly context: CheckOptions['context'];
  readonly model: ModelName | undefined;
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

function toCheck(
  action: string,
  { resource, context, model }: CheckOptions,
  named: string | undefined,
): Check {
  checkContextOption(context);
  return {
    action,
    named,
    resource: typeof resource === 'function' ? resource : readTemplate(resource, named),
    context,
    model: readModel(model),
  };
}

export function readModel(model: unknown): ModelName | undefined {
  return model === undefined ? undefined : readChoice(model, 'model', MODEL_NAMES);
}

export function checkContextOption(context: unknown): void {
  if (isAbsent(context) || isRecord(context) || typeof context === 'function') return;
  throw misconfigured('context must be an object, or a function that returns one');
}
