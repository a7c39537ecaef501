import { misconfigured, quote } from '@ketone/engine/internal/errors';
import { hasSegments, isSpelled, parseTemplate, templateText } from '@ketone/engine/internal/requests';
import type { Placeholder, Template } from '@ketone/engine/internal/requests';
import type { Request } from 'express';
import { Refusal } from './refusal.js';

export function readTemplate(text: unknown, named: string | undefined): Template {
  const template = parseTemplate(text, 'resource');
  if (template.length === 0) throw misconfigured('resource must not be empty');
  checkNamed(template, named);
  return template;
}

/**
 * For a permission name such as `invoice.read`, `named` is `invoice`. The template must then have that segment, as
 * `tenants:{t}:invoice:{id}` does. Otherwise `invoice.read` could be decided on a resource that is no invoice.
 */
export function checkNamed(template: Template, named: string | undefined): void {
  if (named === undefined || isNamedBy(template, named)) return;
  throw misconfigured(
    `The resource ${quote(templateText(template))} must hold ${quote(named)} as whole segments; for another resource, write { action, resource } in place of the name`,
  );
}

export function isNamedBy(template: Template, named: string): boolean {
  return hasSegments(withoutNames(template), named);
}

/** The last segment that is literal text, such as `invoice` in `tenants:{t}:invoice:{id}`. */
export function typeIn(template: Template): string | undefined {
  return withoutNames(template)
    .split(':')
    .findLast((segment) => !segment.includes('{}'));
}

function withoutNames(template: Template): string {
  return template.map((part) => (typeof part === 'string' ? part : '{}')).join('');
}

export function fillTemplate(template: Template, req: Request): string {
  return template.map((part) => (typeof part === 'string' ? part : readParameter(part, req))).join('');
}

function readParameter({ name, integer, uuid }: Placeholder, req: Request): string {
  const value = req.params[name];
  if (value === undefined) throw missingParameter(name, req);
  if (typeof value !== 'string' || value === '') throw badParameter(name, 'must be one string');
  // The row that `02` or `2.0` loads is row 2, but a deny on `blog_post:2` would not match.
  if (integer && !isSpelled(value, 'int')) throw badParameter(name, 'must be a plain integer');
  // PostgreSQL finds the same row for a UUID in capitals or without dashes.
  if (uuid && !isSpelled(value, 'uuid'))
    throw badParameter(name, 'must be a UUID in lower case, with dashes');
  // A colon would add a segment, and so reach into another resource's name.
  if (!isSpelled(value, 'segment')) throw badParameter(name, 'must not hold ":" or a control character');
  return value;
}

export function missingParameter(name: string, req: Request): Error {
  if (isOptional(name, req)) return badParameter(name, 'must be one string');
  return misconfigured(
    `The resource needs the route parameter ${quote(name)}, which this route lacks; a router below a path with that parameter needs express.Router({ mergeParams: true })`,
  );
}

/** Whether the route has the parameter although the request does not. Then it is the client's mistake. */
function isOptional(name: string, req: Request): boolean {
  const path = String((req.route as { path?: unknown } | undefined)?.path);
  return (
    Object.hasOwn(req.params, name) || path.match(/(?<=[:*])[\p{ID_Continue}$]+/gu)?.includes(name) === true
  );
}

function badParameter(name: string, problem: string): Refusal {
  return new Refusal(400, 'invalid_input', `The route parameter "${name}" ${problem}`);
}
