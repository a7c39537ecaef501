import type { PlainToken } from '../filter/atoms.js';
import { any, join } from '../filter/formula.js';
import type { Placeholder, Template } from '../input/template.js';
import { LIMITS } from '../limits.js';
import type { Column } from './column.js';
import type { FilterDialect } from './dialect.js';
import { sql, type SqlFormula } from './predicates.js';
import { asPlaceholder, isPresent, unusableColumn, type ColumnFor } from './translate.js';

/** `[1-9][0-9]*` */
const POSITIVE_INTEGER: readonly PlainToken[] = [
  { kind: 'one', chars: { negated: false, ranges: [[0x31, 0x39]] } },
  { kind: 'run', chars: { negated: false, ranges: [[0x30, 0x39]] } },
];

const HEX_DIGIT: PlainToken = {
  kind: 'one',
  chars: {
    negated: false,
    ranges: [
      [0x30, 0x39],
      [0x61, 0x66],
    ],
  },
};
const UUID = Array.from('xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx', (one) => (one === 'x' ? HEX_DIGIT : one));

/**
 * The rows that a single check could be asked about: each placeholder has a valid value, and the resource is not too
 * long.
 */
export function whereResourceIsValid(
  template: Template,
  columnFor: ColumnFor,
  dialect: FilterDialect,
): SqlFormula {
  const terms: SqlFormula[] = [];
  const filled: Column[] = [];
  let room: number = LIMITS.valueCharacters;
  for (const part of template) {
    if (typeof part === 'string') {
      room -= Array.from(part).length;
      continue;
    }
    const mapped = columnFor(part.name);
    const column = asPlaceholder(mapped.column);
    if (typeof column === 'string')
      return unusableColumn(undefined, mapped, `cannot fill {${part.name}}: it ${column}`);
    terms.push(isPresent(column, dialect), hasPlainForm(column, part, dialect));
    filled.push(column);
  }
  if (filled.some(({ form }) => form === 'text')) {
    terms.push(
      sql(`${filled.map((column) => dialect.length(column)).join(' + ')} <= ${dialect.bind([room])}`),
    );
  }
  return join('all', terms);
}

/** Whether the column has the one spelling that a guard accepts for `{id:int}` or `{id:uuid}`. */
function hasPlainForm(column: Column, { integer, uuid }: Placeholder, dialect: FilterDialect): SqlFormula {
  if (!integer && !uuid) return true;
  if (column.form === 'integer' || column.form === 'uuid') return (column.form === 'integer') === integer;
  const shapes = integer ? [['0'], POSITIVE_INTEGER, ['-', ...POSITIVE_INTEGER]] : [UUID];
  return any(...shapes.map((tokens) => dialect.matches(column, tokens, true) ?? false));
}
