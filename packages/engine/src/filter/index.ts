export type { Scalar } from '../conditions/compare.js';
export type { CharSet } from '../patterns/tokens.js';
export type { Atom, PlainToken, ScalarType } from './atoms.js';
export {
  all,
  any,
  checkExpressible,
  inexpressible,
  isJunction,
  join,
  mapLeaves,
  unsupportedFilter,
  type Formula,
} from './formula.js';
export { FilterPlan, type RowFilter } from './row-filter.js';
