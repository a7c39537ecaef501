import { KetoneError, quote } from '../errors.js';

/** An AND (`all`) or an OR (`any`) of two or more parts. */
export interface Junction<Leaf> {
  readonly kind: 'all' | 'any';
  readonly parts: readonly Formula<Leaf>[];
}

/** A part that has no exact form. It is an error only if the answer depends on it: `true OR inexpressible` is `true`. */
export interface Inexpressible {
  readonly kind: 'inexpressible';
  readonly policy: string | undefined;
  readonly reason: string;
}

/** A formula has no NOT. So a leaf that is NULL in SQL acts as false, and can never let a row in. */
export type Formula<Leaf> = boolean | Leaf | Junction<Leaf> | Inexpressible;

export interface HasKind {
  readonly kind: string;
}

export function isJunction<Leaf extends HasKind>(formula: Formula<Leaf>): formula is Junction<Leaf> {
  return typeof formula !== 'boolean' && (formula.kind === 'all' || formula.kind === 'any');
}

function isInexpressible<Leaf extends HasKind>(formula: Formula<Leaf>): formula is Inexpressible {
  return typeof formula !== 'boolean' && formula.kind === 'inexpressible';
}

export function inexpressible(policy: string | undefined, reason: string): Inexpressible {
  return { kind: 'inexpressible', policy, reason };
}

/** For `all`, the parts of `a AND b` are `[a, b]`, and those of any other formula `f` are `[f]`. */
export function partsOf<Leaf extends HasKind>(
  formula: Formula<Leaf>,
  kind: 'all' | 'any',
): readonly Formula<Leaf>[] {
  return isJunction(formula) && formula.kind === kind ? formula.parts : [formula];
}

/** Combines formulas with AND or OR, and simplifies `true` and `false` away. It stops at a part that settles the answer. */
export function join<Leaf extends HasKind>(
  kind: 'all' | 'any',
  formulas: Iterable<Formula<Leaf>>,
): Formula<Leaf> {
  const neutral = kind === 'all';
  const parts: Formula<Leaf>[] = [];
  for (const formula of formulas) {
    if (formula === !neutral) return formula;
    if (formula !== neutral) for (const part of partsOf(formula, kind)) parts.push(part);
  }
  return parts.length > 1 ? { kind, parts } : (parts[0] ?? neutral);
}

export function all<Leaf extends HasKind>(...formulas: Formula<Leaf>[]): Formula<Leaf> {
  return join('all', formulas);
}

export function any<Leaf extends HasKind>(...formulas: Formula<Leaf>[]): Formula<Leaf> {
  return join('any', formulas);
}

export function mapLeaves<From extends HasKind, To extends HasKind>(
  formula: Formula<From>,
  translate: (leaf: From) => Formula<To>,
): Formula<To> {
  if (typeof formula === 'boolean' || isInexpressible(formula)) return formula;
  if (!isJunction(formula)) return translate(formula);
  const parts = formula.parts.map((part) => mapLeaves(part, translate));
  return join(formula.kind, parts);
}

export function unsupportedFilter({ policy, reason }: Omit<Inexpressible, 'kind'>): KetoneError {
  const what =
    policy === undefined ? 'Rows cannot be filtered' : `Policy ${quote(policy)} cannot filter rows`;
  return new KetoneError('unsupported_filter', `${what}: ${reason}`);
}

export function checkExpressible<Leaf extends HasKind>(formula: Formula<Leaf>): void {
  if (isInexpressible(formula)) throw unsupportedFilter(formula);
  if (isJunction(formula)) for (const part of formula.parts) checkExpressible(part);
}
