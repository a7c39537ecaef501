import { hasSegments } from '../../input/permission-name.js';
import { decide } from '../../rules/decide.js';
import type { Query } from '../../rules/query.js';
import type { RuleIndex } from '../../rules/rule-index.js';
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
