// For the code that takes a row filter to a database: what a filter holds, and its translation to SQL.
export { unsupportedFilter } from '../filter/formula.js';
export { planOf, type FilterPlan } from '../filter/row-filter.js';
export type { Column, MappedColumn } from '../sql/column.js';
export type { SqlValue } from '../sql/predicates.js';
export { toSql, type DatabaseKind, type SqlParts } from '../sql/to-sql.js';
