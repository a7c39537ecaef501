import type { ScalarType } from '../filter/atoms.js';

/** A column whose values SQL can compare as the engine would. */
export interface Column {
  readonly sql: string;
  /**
   * What the database holds. `uuid` and `enum` are its native types. `key` is text or an integer, where nobody has
   * said which.
   */
  readonly form: 'text' | 'uuid' | 'enum' | 'key' | 'integer' | 'float' | 'boolean' | 'date';
  /** What the app gets when it loads a row. */
  readonly type: ScalarType | 'bigint' | 'date';
  /** The database's name for the type, if it is known. */
  readonly declared: string;
  /** The collation, or else the character set, if it is known. */
  readonly collation: string;
  /** The zone in which the app reads a date that is stored without one: local time, or milliseconds east of UTC. */
  readonly zone?: 'local' | number | undefined;
  /** Set if `zone` is only what the app says. On MySQL the query then checks it. */
  readonly isZoneStated?: boolean;
  /** How SQLite holds a date. The default is text. */
  readonly storage?: 'seconds' | 'milliseconds' | 'text-or-milliseconds';
  /** Set if the query must check that the column has this form. */
  readonly isUnverified?: boolean;
}

/** The column that stands for one placeholder or unknown key. */
export interface MappedColumn {
  /** As the caller wrote it, such as `post.author`. */
  readonly path: string;
  /** A string says why it cannot be compared, which matters only if a policy reads it. */
  readonly column: Column | string;
}
