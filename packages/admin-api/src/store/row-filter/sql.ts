import { randomBytes } from 'node:crypto';
import { isJunction, isList, type Formula } from '@ketone/engine/internal';

/** A predicate that can stand beside AND and OR without brackets. */
interface Predicate {
  readonly kind: 'sql';
  readonly text: string;
}

export type SqlFormula = Formula<Predicate>;

/** Binds values, and returns the SQL that stands for them with commas between. */
export type Bind = (values: readonly unknown[]) => string;

/** SQLite refuses an expression 1,000 levels deep, and each term of a plain chain adds a level. */
const LONGEST_CHAIN = 32;
const PREFIX = 'ketone_';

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

export class Parameters {
  /** Random, because TypeORM pours the parameters of subqueries into one object. */
  readonly #prefix = `${PREFIX}${randomBytes(6).toString('hex')}_`;
  readonly #lists: (readonly unknown[])[] = [];

  /** Always a list, since TypeORM writes a lone number into SQLite's SQL text. */
  readonly bind: Bind = (values) => `:...${this.#prefix}${this.#lists.push(values) - 1}`;

  /** Leaves out those of the predicates that were folded away. */
  usedIn(text: string): Record<string, unknown> {
    const uses = text.matchAll(new RegExp(String.raw`${this.#prefix}(\d+)`, 'g'));
    return Object.fromEntries(Array.from(uses, ([name, index]) => [name, this.#lists[Number(index)]]));
  }
}

/** How many values all the filters of a query bind. */
export function countBound(parameters: Record<string, unknown>): number {
  const lists = Object.entries(parameters).filter(([name]) => name.startsWith(PREFIX));
  return lists.reduce((sum, [, list]) => sum + (isList(list) ? list.length : 1), 0);
}
