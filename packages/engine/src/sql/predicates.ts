import { isJunction, type Formula } from '../filter/formula.js';

/** A predicate that can stand beside AND and OR without brackets. */
interface Predicate {
  readonly kind: 'sql';
  readonly text: string;
}

export type SqlFormula = Formula<Predicate>;

/** What every driver can bind. Only MySQL gets buffers. */
export type SqlValue = string | number | Buffer | Date;

/** Binds values, and returns the SQL that stands for them with commas between. */
export type Bind = (values: readonly SqlValue[]) => string;

/** SQLite refuses an expression 1,000 levels deep, and each term of a plain chain adds a level. */
const LONGEST_CHAIN = 32;

export function sql(text: string): SqlFormula {
  return { kind: 'sql', text };
}

/** `formula` must have passed `checkExpressible`. */
export function render(formula: SqlFormula): string {
  if (typeof formula === 'boolean') return formula ? '1 = 1' : '1 = 0';
  if (!isJunction(formula)) return (formula as Predicate).text;
  return chain(formula.parts.map(render), formula.kind === 'all' ? ' AND ' : ' OR ');
}

function chain(terms: readonly string[], operator: string): string {
  if (terms.length <= LONGEST_CHAIN) return `(${terms.join(operator)})`;
  const links = Array.from({ length: Math.ceil(terms.length / LONGEST_CHAIN) }, (_, i) =>
    chain(terms.slice(i * LONGEST_CHAIN, (i + 1) * LONGEST_CHAIN), operator),
  );
  return chain(links, operator);
}
