import { invalid, quote } from '../errors.js';
import { readString } from './fields.js';

export interface ActionOnResource {
  action: string;
  resource: string;
}

const PART = /^[^\s\p{Cc}*?{}[\]<>\\]+$/u;

/** Splits `blog_post.read` at its last dot. A name is literal, so what looks like a pattern is refused. */
export function parsePermissionName(value: unknown, field: string): ActionOnResource {
  const name = readString(value, field);
  const dot = name.lastIndexOf('.');
  const resource = name.slice(0, Math.max(dot, 0));
  const action = name.slice(dot + 1);
  if (PART.test(resource) && PART.test(action) && !resource.split('.').includes(''))
    return { action, resource };
  throw invalid(
    field,
    `${quote(name)} is not a permission name; write resource.action, such as "blog_post.read", without spaces or wildcards`,
  );
}

/** Whether `part` stands in `name` as whole segments, as `invoice` does in `tenants:1:invoice:7`. */
export function hasSegments(name: string, part: string): boolean {
  return `:${name}:`.includes(`:${part}:`);
}
