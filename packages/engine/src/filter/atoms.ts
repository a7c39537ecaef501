import type { Scalar } from '../input/json.js';
import type { Spelling } from '../input/spelling.js';
import type { CharsToken } from '../patterns/tokens.js';
import type { Formula } from './formula.js';

export type ScalarType = 'string' | 'number' | 'boolean';
/** An `id` is a string or an integer. */
export type ValueType = ScalarType | 'id';
export type Ordering = 'lt' | 'lte' | 'gt' | 'gte';
export type PlainToken = string | CharsToken;

/** Something that differs from row to row. A placeholder is always text, whatever its column holds. */
export interface Variable {
  readonly name: string;
  readonly source: 'placeholder' | 'context';
}

/** A test on one row. All but `other-type` and `null` are false where the value is `null` or has another type. */
export type Test =
  /** The value is, or is not, in the list. All items of the list have the same type. */
  | { readonly kind: 'among'; readonly holds: boolean; readonly values: readonly Scalar[] }
  | { readonly kind: 'matches'; readonly holds: boolean; readonly tokens: readonly PlainToken[] }
  | { readonly kind: 'order'; readonly operator: Ordering; readonly value: string | number }
  | { readonly kind: 'compare'; readonly operator: Ordering | 'eq' | 'ne'; readonly other: Variable }
  /** It is a string, a finite number or a boolean. */
  | { readonly kind: 'scalar' }
  /** It is a string or an integer, and is, or is not, the integer with these digits. */
  | { readonly kind: 'id'; readonly holds: boolean; readonly digits: string }
  /** It is a string of at most `characters` code points. */
  | { readonly kind: 'fits'; readonly characters: number }
  /** It is not a `Date` at or after this time. Use it only beside a test that is false for `null`. */
  | { readonly kind: 'no-date-from'; readonly milliseconds: number }
  /** It is, or is not, `null`. */
  | { readonly kind: 'null'; readonly holds: boolean }
  /** It may fill a placeholder of a name. Only a placeholder is tested for this. */
  | { readonly kind: 'spelled'; readonly spelling: Spelling }
  /** It is `null`, or a scalar of another type. */
  | { readonly kind: 'other-type'; readonly than: ValueType };

export type Atom = Test & { readonly variable: Variable; readonly policy: string };

export type RowFormula = Formula<Atom>;
