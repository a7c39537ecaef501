import type { ScalarType } from '../filter/atoms.js';

/** A column whose values SQL can compare as the engine would. */
export interface Column {
  readonly sql: string;
  /** What the database holds. `uuid` and `enum` are its native types. */
  readonly form: 'text' | 'uuid' | 'enum' | 'integer' | 'float' | 'boolean';
  /** What the app gets when it loads a row. */
  readonly type: ScalarType;
  /** The database's name for the type. */
  readonly declared: string;
  /** The collation, or else the character set, if it is known. */
  readonly collation: string;
}

/** The column that stands for one placeholder or unknown key. */
export interface MappedColumn {
  /** As the caller wrote it, such as `post.author`. */
  readonly path: string;
  /** A string says why it cannot be compared, which matters only if a policy reads it. */
  readonly column: Column | string;
}
