import type { Scalar } from 'yaml';

/**
 * How an unquoted scalar is read. Nearly every field is `text`, where `007` and `1e3` must stay as written.
 * A `name` is text even when it is `null`. `exact` takes a number only if it prints as it was written.
 */
export type Typing = 'text' | 'name' | 'condition' | 'options' | 'exact' | 'value';

const FIELDS = new Map<string, Typing>([
  ...each('name', 'id subject action resource role name namespace'),
  ...each('value', 'context meta version max allowed generation deletiongraceperiodseconds'),
  ...each('value', 'controller blockownerdeletion'),
  ['condition', 'exact'],
]);
const TEXT_OPTIONS = new Set(['equals', 'matches', 'cidr', 'delimiter', 'ref']);

function each(typing: Typing, keys: string): [string, Typing][] {
  return keys.split(' ').map((key) => [key, typing]);
}

/** The typing of the value under `key`, in a mapping whose own is `outer` and whose `type` field is `type`. */
export function typingAt(outer: Typing, key: string, type: unknown): Typing {
  if (outer === 'value' || outer === 'exact') return outer;
  if (outer === 'options') {
    if (key === 'conditions') return 'condition';
    return TEXT_OPTIONS.has(key) ? 'text' : 'value';
  }
  if (outer === 'condition') {
    if (key !== 'options') return 'condition';
    return type === 'ResourceContainsCondition' ? 'text' : 'options';
  }
  if (key.toLowerCase() === 'conditions') return 'condition';
  // Labels have keys of the user's choice, and AWS's Version is a date.
  if (outer === 'name' || /^(labels|matchLabels|annotations)$/.test(key)) return 'name';
  return key === 'Version' ? 'text' : (FIELDS.get(key.toLowerCase()) ?? 'text');
}

export function scalarValue(
  { value, source = '', type, tag }: Scalar,
  typing: Typing,
  inList: boolean,
): unknown {
  if (type !== 'PLAIN' || tag !== undefined || typeof value === 'string') return value;
  const isTyped = typing === 'value' || typing === 'exact';
  if (value === null) {
    const isName = typing === 'name' || (inList && !isTyped);
    return isName && source !== '' ? source : null;
  }
  if (typing === 'exact') return JSON.stringify(value) === source ? value : source;
  // A leading zero marks a code, and no number.
  return isTyped && !/^0\d/.test(source) ? value : source;
}
