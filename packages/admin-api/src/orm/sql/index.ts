export type { ColumnOptions, ColumnType, StatedColumns } from '../column-options.js';
export { whereAllowed, type AllowedSql, type SqlOptions } from './where-allowed.js';
