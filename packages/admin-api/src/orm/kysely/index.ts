export type { ColumnOptions, ColumnType, StatedColumns } from '../column-options.js';
export { whereAllowed } from './where-allowed.js';
