import { hasSegments } from '../../input/permission-name.js';
import { decide } from '../../rules/decide.js';
import type { Scope } from '../../rules/impact/scope.js';
import type { Query } from '../../rules/query.js';
import type { RuleIndex } from '../../rules/rule-index.js';
import type { Rule } from '../../rules/rule.js';
import { namedResourceOf } from './roles.js';

/**
 * The permission `tenants.read` covers every resource that starts with `tenants:`. But a guard that asks
 * for `invoice.read` on `tenants:1:invoice:7` is about invoices, so `tenants.read` must not decide it.
 * What counts is `invoice.read` itself, a narrower name such as `tenants:1:invoice.read`, or a glob.
 */
export function keepToPermission(query: Query, asked: string, index: RuleIndex): void {
  if (`${query.resource}:`.startsWith(`${asked}:`)) return;
  const onlyByName: Query = { ...query, resource: asked, ignores: (rule) => namedResourceOf(rule) !== asked };
  if (hasSegments(query.resource, asked) && decide(index, onlyByName)) query.resource = asked;
  query.ignores = (rule) => !hasSegments(namedResourceOf(rule) ?? asked, asked);
}

/**
 * Whether a rule that matches all of a scope also does so for a guard. `tenants.read` does not stand in for a glob
 * on `tenants:*`, which also answers a guard for `invoice.read` on `tenants:invoice`. It does for `tenants:7`, where
 * nothing else is named. Only `**` stands in for a name, which a guard finds anywhere in a resource.
 */
export function grantsAsMuch(cover: Rule, rule: Rule, { resource }: Scope): boolean {
  const [outer, inner] = [namedResourceOf(cover), namedResourceOf(rule)];
  if (inner !== undefined)
    return outer === inner || typeof resource === 'string' || cover.resources.sources[0] === '**';
  return (
    outer === undefined || (typeof resource === 'string' && /^(?::\d+)?$/.test(resource.slice(outer.length)))
  );
}
