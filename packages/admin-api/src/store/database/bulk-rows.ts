// How a large INSERT gives its rows. With a parameter for each value, the driver and the server spend more time
// on the parameters than on storing the rows.

type Row = Readonly<Record<string, unknown>>;

/** Writes what follows the list of columns, or gives `undefined` if it cannot for these rows. */
export type BulkRows = (
  rows: readonly Row[],
  columns: readonly string[],
  bind: (value: unknown) => string,
) => string | undefined;

const SEPARATOR = '\x01';
const NULL = '\x02';

/** For PostgreSQL: one parameter for each column, which the server splits into its values. */
export const joinedColumns: BulkRows = (rows, columns, bind) => {
  const cells = columns.map((column) => rows.map((row) => row[column] as string | number | null));
  // JSON escapes these two characters, so only an id, a member or an actor can have them.
  const hasMark = (value: unknown): boolean =>
    typeof value === 'string' && (value === NULL || value.includes(SEPARATOR));
  if (cells.some((values) => values.some(hasMark))) return undefined;
  const lists = cells.map((values) => {
    const text = values.map((value) => value ?? NULL).join(SEPARATOR);
    const type = values.some((value) => typeof value === 'number') ? 'bigint' : 'text';
    return `string_to_array(${bind(text)}, chr(1), chr(2))::${type}[]`;
  });
  return `SELECT * FROM unnest(${lists.join(', ')})`;
};

/** Anything but printable ASCII, and the three characters that a server or a driver reads inside quotes. */
const NEEDS_ESCAPE = /[^ -&(->@-[\]-~]/;

/** For MySQL: a value that means the same in every `sql_mode` and charset is written out, and any other is bound. */
export const plainLiterals: BulkRows = (rows, columns, bind) => {
  const write = (value: unknown): string => {
    if (value === null) return 'NULL';
    if (Number.isSafeInteger(value)) return (value as number).toString();
    if (Buffer.isBuffer(value)) return `X'${value.toString('hex')}'`;
    return typeof value === 'string' && !NEEDS_ESCAPE.test(value) ? `'${value}'` : bind(value);
  };
  return `VALUES ${rows.map((row) => `(${columns.map((column) => write(row[column])).join()})`).join()}`;
};
