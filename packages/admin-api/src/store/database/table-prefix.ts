import { misconfigured, quote } from '@ketone/engine/internal/errors';

/** PostgreSQL cuts a name off after 63 bytes, and Ketone's own part must fit too. */
const LONGEST_PREFIX = 30;

/** Capitals are refused: SQLite, and MySQL on some systems, would give `A_` and `a_` the same tables. */
export function readTablePrefix(value: unknown, field: string): string {
  if (typeof value === 'string' && value.length <= LONGEST_PREFIX && /^([a-z_][a-z\d_]*)?$/.test(value))
    return value;
  const given = typeof value === 'string' ? `, not ${quote(value)}` : '';
  throw misconfigured(
    `${field} must be up to ${LONGEST_PREFIX} lower-case letters, digits and underscores, with no digit first, such as "shop_"${given}`,
  );
}
