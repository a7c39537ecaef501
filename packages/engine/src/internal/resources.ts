// For `defineResource`: a description of a row, applied to one row or to all of them.
export { readDescription, type RowDescription } from '../resources/description.js';
export { readRow, requestAbout, type RowValues } from '../resources/facts.js';
export { filterRows } from '../resources/filter.js';
