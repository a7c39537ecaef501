/** What the app gets when it loads the column. `bigint` is a string of digits, and `date` is a `Date`. */
export type ColumnType = 'text' | 'uuid' | 'enum' | 'integer' | 'bigint' | 'float' | 'boolean' | 'date';

export interface ColumnOptions {
  /** The column's name, if it is not the name of its key in `columns`. */
  readonly name?: string | undefined;
  readonly type?: ColumnType | undefined;
  /** The zone in which the driver reads a date that is stored without one: `local`, `Z` or one such as `+02:00`. */
  readonly timeZone?: string | undefined;
}

/** The type or the name of columns, such as `{ locked: 'boolean' }`. Each key is a placeholder, an unknown key or a property of the row. */
export type StatedColumns = Readonly<Record<string, ColumnType | ColumnOptions>>;
