import { spellingOf, type Spelling } from '../input/spelling.js';
import { placeholdersOf, type Placeholder, type Template } from '../input/template.js';
import type { RowFormula, Test } from './atoms.js';
import { join } from './formula.js';

/** A test on the text that a column gives to a placeholder. */
export function onPlaceholder({ name }: Placeholder, test: Test, policy: string): RowFormula {
  return { ...test, variable: { name, source: 'placeholder' }, policy };
}

/** The rows that fill every placeholder with a valid value. `untyped` is the spelling of one that has no type. */
export function whereSpelled(template: Template, untyped: Spelling, policy: string): RowFormula {
  const tests = placeholdersOf(template).map((one) =>
    onPlaceholder(one, { kind: 'spelled', spelling: spellingOf(one) ?? untyped }, policy),
  );
  return join('all', tests);
}

export function whereAnyIsNull(template: Template, policy: string): RowFormula {
  return join(
    'any',
    placeholdersOf(template).map((one) => onPlaceholder(one, { kind: 'null', holds: true }, policy)),
  );
}
