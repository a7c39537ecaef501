import { join, partsOf } from '../filter/formula.js';
import type { FilterPlan } from '../filter/row-filter.js';
import { spellingOf } from '../input/spelling.js';
import { LIMITS } from '../limits.js';
import type { Column } from './column.js';
import type { FilterDialect } from './dialect.js';
import { sql, type SqlFormula } from './predicates.js';
import { whereSpelled } from './spelling.js';
import { asPlaceholder, isPresent, unusableColumn, type Columns } from './translate.js';

/**
 * The rows that a single check could be asked about: each placeholder has a valid value, and the resource is not too
 * long.
 */
export function whereResourceIsValid(
  { template, formula }: FilterPlan,
  columns: Columns,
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
    const mapped = columns.find(part.name);
    const column = asPlaceholder(mapped.column);
    if (typeof column === 'string')
      return unusableColumn(undefined, mapped, `cannot fill {${part.name}}: it ${column}`);
    columns.relyOn(mapped, column);
    const spelling = spellingOf(part);
    // A pattern is costly to test twice for each of thousands of rows.
    const isTested = partsOf(formula, 'all').some(
      (term) =>
        typeof term === 'object' &&
        term.kind === 'spelled' &&
        term.variable.name === part.name &&
        term.spelling === spelling,
    );
    if (!isTested)
      terms.push(isPresent(column, dialect), !spelling || whereSpelled(column, spelling, dialect));
    filled.push(column);
  }
  if (filled.some(({ form }) => form === 'text' || form === 'key')) {
    terms.push(
      sql(`${filled.map((column) => dialect.length(column)).join(' + ')} <= ${dialect.bind([room])}`),
    );
  }
  return join('all', terms);
}
