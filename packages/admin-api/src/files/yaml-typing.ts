import type { Scalar } from 'yaml';

/**
 * How an unquoted scalar is read, which depends on its field:
 * - `text`, for nearly every field: `007` and `1e3` stay as written.
 * - `name`: the same, and `null` is text too.
 * - `value`: `18` and `true` are a number and a boolean.
 * - `exact`: the same, but only if nothing is lost, so `1.10` is text.
 * - `labels` and `conditions`: a mapping whose keys are the user's own, and not names of fields.
 */
export type Typing = 'text' | 'name' | 'value' | 'exact' | 'labels' | 'conditions';

function each(typing: Typing, keys: string): [string, Typing][] {
  return keys.split(' ').map((key) => [key, typing]);
}

const FIELDS = new Map([
  ...each('name', 'id subject action resource role name'),
  ...each('value', 'context meta version max allowed assertions'),
  ...each('value', 'generation deletiongraceperiodseconds controller blockownerdeletion'),
  ...each('labels', 'labels matchlabels annotations'),
  ...each('conditions', 'conditions'),
  ...each('exact', 'condition'),
]);

/** The typing of a condition's options, by the condition's type. The default is `value`. */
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
