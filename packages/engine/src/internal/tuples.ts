// For the sharing router: reading a tuple and its names before anything is stored, and asking what lasts.
export { parseName } from '../relations/names.js';
export { LASTING_UNTIL } from '../relations/questions/check.js';
export { expiryOf, readTuple } from '../relations/tuple.js';
