import type { Scalar } from 'yaml';

/**
 * How an unquoted scalar is read. Nearly every field is `text`, where `007` and `1e3` must stay as written.
 * A `name` is text even when it is `null`. A `value` keeps numbers and booleans, and `exact` keeps only those
 * that print as they were written. `labels` and `conditions` are mappings whose keys the user chooses.
 */
export type Typing = 'text' | 'name' | 'value' | 'exact' | 'labels' | 'conditions';

function each(typing: Typing, keys: string): [string, Typing][] {
  return keys.split(' ').map((key) => [key, typing]);
}

const FIELDS = new Map([
  ...each('name', 'id subject action resource role name'),
  ...each('value', 'context meta version max allowed'),
  ...each('value', 'generation deletiongraceperiodseconds controller blockownerdeletion'),
  ...each('labels', 'labels matchlabels annotations'),
  ...each('conditions', 'conditions'),
  ...each('exact', 'condition'),
]);

/** By the type of the condition. All others have options of any type. */
const OPTIONS = new Map([
  ...each('text', 'CIDRCondition StringEqualCondition StringMatchCondition ResourceContainsCondition'),
  ...each('conditions', 'AnyOfCondition NotCondition'),
]);

/** The typing of the value under `key`, in a mapping whose own is `outer` and whose `type` field is `type`. */
export function typingAt(outer: Typing, key: string, type: unknown): Typing {
  if (outer === 'value' || outer === 'exact') return outer;
  if (outer === 'labels') return 'text';
  if (outer !== 'conditions') return FIELDS.get(key.toLowerCase()) ?? 'text';
  return key === 'options' ? (OPTIONS.get(String(type)) ?? 'value') : 'conditions';
}

export function scalarValue(scalar: Scalar, typing: Typing, inList: boolean): unknown {
  const { value, source = '', type, tag } = scalar;
  if (type !== 'PLAIN' || tag !== undefined || typeof value === 'string') return value;
  if (value === null) {
    const isName = typing === 'name' || (typing === 'text' && inList);
    return isName && source !== '' ? source : null;
  }
  if (typing === 'exact') return JSON.stringify(value) === source ? value : source;
  // A leading zero marks a code, and no number.
  return typing === 'value' && !/^0\d/.test(source) ? value : source;
}
