import type { Column } from '@ketone/engine/internal/filters';
import type { Driver, EntityMetadata } from 'typeorm';

export type ColumnMetadata = EntityMetadata['columns'][number];

const TEXT =
  /^(?:n?(?:var)?char|character(?: varying)?|varying character|(?:tiny|medium|long|ci)?text|clob)$/;
const INTEGER = /^(?:(?:tiny|small|medium|big)?int|integer|int[28]|unsigned big int)$/;
const DOUBLE = /^double(?: precision)?$/;
/** SQLite stores all of these types as doubles. */
const SQLITE_DOUBLE = /^(?:real|float|numeric|decimal)$/;
const PG_BIGINT = 20;

/** Describes a column for the SQL translation. Returns a string with the reason if its values cannot be compared exactly. */
export function describeColumn(sql: string, metadata: ColumnMetadata, driver: Driver): Column | string {
  for (let source: ColumnMetadata | undefined = metadata; source; source = source.referencedColumn) {
    if (source.transformer) return 'has a transformer';
    if (source.referencedColumn === source) break;
  }
  const { type } = metadata;
  if (metadata.isArray || type === 'simple-array' || type === 'simple-json' || type === 'json') {
    return 'holds a list or JSON';
  }
  if ('zerofill' in metadata && metadata.zerofill === true) return 'is filled with zeros';

  const declared = driver.normalizeType(metadata);
  const isSqlite = driver.options.type.includes('sqlite');
  const collation = metadata.collation ?? metadata.charset ?? '';
  const column = (form: Column['form'], given: Column['type'], expression = sql): Column => ({
    sql: expression,
    form,
    type: given,
    declared,
    collation,
  });

  if (type === Boolean || type === 'boolean' || type === 'bool') return column('boolean', 'boolean');
  if (type === 'enum' || type === 'simple-enum') {
    const labels: unknown[] = metadata.enum ?? [];
    if (labels.every((label) => typeof label === 'string'))
      return column(isSqlite ? 'text' : 'enum', 'string');
    if (!labels.every(Number.isSafeInteger)) return 'mixes numbers and other labels';
    return column('integer', 'number', labelAsInteger(sql, driver));
  }
  if (declared === 'uuid') return column('uuid', 'string');
  if (TEXT.test(declared)) return column('text', 'string');
  if (declared === 'bigint' && !isSqlite) {
    return givesBigintAsString(driver) ? column('integer', 'string') : column('integer', 'number');
  }
  if (INTEGER.test(declared)) return column('integer', 'number');
  // MySQL rounds a DOUBLE(M,D) to D digits when it compares, so it can disagree with JavaScript.
  const isDouble = DOUBLE.test(declared) && typeof metadata.scale !== 'number';
  if (isDouble || (isSqlite && SQLITE_DOUBLE.test(declared))) return column('float', 'number');
  return declared === '' ? 'has no declared type' : `has the type ${declared}`;
}

function labelAsInteger(sql: string, { options: { type } }: Driver): string {
  if (type === 'mysql' || type === 'mariadb') return `CAST(CAST(${sql} AS CHAR) AS SIGNED)`;
  return `CAST(CAST(${sql} AS TEXT) AS BIGINT)`;
}

function givesBigintAsString(driver: Driver): boolean {
  if (driver.options.type === 'postgres') {
    type Parsers = { getTypeParser(type: number): (text: string) => unknown } | undefined;
    const { postgres } = driver as Driver & { postgres: { types: Parsers } };
    const { types = postgres.types } = (driver.options.extra ?? {}) as { types?: Parsers };
    return typeof types?.getTypeParser(PG_BIGINT)('1') === 'string';
  }
  const options = { ...driver.options, ...(driver.options.extra as object) } as Record<string, unknown>;
  return options.supportBigNumbers !== false && options.bigNumberStrings !== false;
}
