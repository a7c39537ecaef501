export type { Scalar } from '../input/json.js';
export type { CharSet } from '../patterns/tokens.js';
export type { Atom, PlainToken, ScalarType, ValueType } from './atoms.js';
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
