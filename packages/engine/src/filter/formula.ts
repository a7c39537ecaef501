import { KetoneError, quote } from '../errors.js';

/** Parts that must all hold, or of which any must. It has at least two. */
export interface Junction<Leaf> {
  readonly kind: 'all' | 'any';
  readonly parts: readonly Formula<Leaf>[];
}

/** What cannot be said exactly. It is an error only if it is still there once all constants are folded. */
export interface Inexpressible {
  readonly kind: 'inexpressible';
  readonly policy: string | undefined;
  readonly reason: string;
}

/** There is no negation, so a leaf that SQL answers with NULL can only lose a row, as false does. */
export type Formula<Leaf> = boolean | Leaf | Junction<Leaf> | Inexpressible;

export interface Kinded {
  readonly kind: string;
}

export function isJunction<Leaf extends Kinded>(formula: Formula<Leaf>): formula is Junction<Leaf> {
  return typeof formula !== 'boolean' && (formula.kind === 'all' || formula.kind === 'any');
}

function isInexpressible<Leaf extends Kinded>(formula: Formula<Leaf>): formula is Inexpressible {
  return typeof formula !== 'boolean' && formula.kind === 'inexpressible';
}

export function inexpressible(policy: string | undefined, reason: string): Inexpressible {
  return { kind: 'inexpressible', policy, reason };
}

/** The parts of a junction of this kind. Any other formula is its own only part. */
export function partsOf<Leaf extends Kinded>(
  formula: Formula<Leaf>,
  kind: 'all' | 'any',
): readonly Formula<Leaf>[] {
  return isJunction(formula) && formula.kind === kind ? formula.parts : [formula];
}

/** Folds constants, and reads no further than the part that settles the answer. */
export function join<Leaf extends Kinded>(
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

export function all<Leaf extends Kinded>(...formulas: Formula<Leaf>[]): Formula<Leaf> {
  return join('all', formulas);
}

export function any<Leaf extends Kinded>(...formulas: Formula<Leaf>[]): Formula<Leaf> {
  return join('any', formulas);
}

export function mapLeaves<From extends Kinded, To extends Kinded>(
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

export function checkExpressible<Leaf extends Kinded>(formula: Formula<Leaf>): void {
  if (isInexpressible(formula)) throw unsupportedFilter(formula);
  if (isJunction(formula)) for (const part of formula.parts) checkExpressible(part);
}
