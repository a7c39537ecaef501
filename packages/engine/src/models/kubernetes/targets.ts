// Turns Kubernetes requests and rules into the resource names that the rule index uses.
//
// A target is a URL path such as `/healthz`, or a resource written `:pods` or `:pods:log`. The index
// sees a resource's target with the namespace in front, `:team-a:pods:log`, and so narrows by both at once.
// Only the last part can hold a colon, so a namespace is never mistaken for a resource.

import { contextValue } from '../../conditions/context.js';
import { LIMITS, checkLength } from '../../limits.js';
import type { Syntax } from '../../patterns/pattern-compiler.js';
import { ANY_RUN, SEGMENT_RUN, simplify } from '../../patterns/tokens.js';
import { toPattern, type Pattern } from '../../patterns/wildcard.js';
import type { Query } from '../../rules/query.js';
import { actionOf, withoutColons } from './verbs.js';

/** `*` alone is a wildcard, and all else is literal. */
export const VERB: Syntax = {
  name: 'verb',
  parse: (source) => [[source === '*' ? ANY_RUN : source]],
};

export const RESOURCE: Syntax = {
  name: 'resource',
  parse(source) {
    if (source === '*') return [[':', ANY_RUN]];
    if (source.startsWith('*/') && source !== '*/') return [[':', SEGMENT_RUN, `:${source.slice(2)}`]];
    return [[resourceTarget(source)]];
  },
};

export const URL_PATH: Syntax = {
  name: 'url',
  parse(source) {
    let end = source.length;
    while (source[end - 1] === '*') end--;
    if (end === 0 && source !== '') return [['/', ANY_RUN]];
    // No request has such a path, and it must not be taken for a resource.
    if (!source.startsWith('/')) return [];
    return [end === source.length ? [source] : [source.slice(0, end), ANY_RUN]];
  },
};

/** `pods/log` gives `:pods:log`. Colons before the first slash become slashes, so `pods:log` gives another target, `:pods/log`. */
function resourceTarget(resource: string): string {
  const slash = resource.indexOf('/');
  if (slash === -1) return `:${withoutColons(resource)}`;
  return `:${withoutColons(resource.slice(0, slash))}:${resource.slice(slash + 1)}`;
}

/** Confines a pattern for resource targets to a namespace. The empty one stands for all. */
export function inNamespace(namespace: string, target: Pattern): Pattern {
  const scope = [':', namespace === '' ? SEGMENT_RUN : namespace];
  if (typeof target === 'string') return toPattern(target, simplify([...scope, target]));
  return toPattern(target.source, simplify([...scope, ...target.tokens]));
}

/** Leaves the context with the strings `namespace`, `apiGroup`, `name` and `target`. */
export function adaptQuery(query: Query): void {
  const namespace = readAttribute(query, 'namespace', 'context.namespace');
  const apiGroup = readAttribute(query, 'apiGroup', 'context.apiGroup');
  const name = readAttribute(query, 'name', 'context.name');
  const isPath = query.resource.startsWith('/');
  const target = isPath ? query.resource : resourceTarget(query.resource);
  // No binding has a colon in its namespace, so only those at cluster scope can apply to such a request.
  if (!isPath) query.resource = `:${namespace.includes(':') ? '' : namespace}${target}`;
  query.action = actionOf(apiGroup, name, query.action);
  query.context = { namespace, apiGroup, name, target };
}

function readAttribute(query: Query, key: string, field: string): string {
  const value = contextValue(query.context, key) ?? '';
  if (typeof value !== 'string') {
    query.refusal ??= `${field} must be a string`;
    return '';
  }
  checkLength(value, LIMITS.valueCharacters, field);
  return value;
}
