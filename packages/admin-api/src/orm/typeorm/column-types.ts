import type { Column } from '@ketone/engine/internal/filters';
import type { Driver, EntityMetadata } from 'typeorm';
import { parseZone, runsInUtc } from '../time-zone.js';

export type ColumnMetadata = EntityMetadata['columns'][number];

const TEXT =
  /^(?:n?(?:var)?char|character(?: varying)?|varying character|(?:tiny|medium|long|ci)?text|clob)$/;
const INTEGER = /^(?:(?:tiny|small|medium|big)?int|integer|int[28]|unsigned big int)$/;
const DOUBLE = /^double(?: precision)?$/;
/** SQLite stores all of these types as doubles. */
const SQLITE_DOUBLE = /^(?:real|float|numeric|decimal)$/;
const DATE = /^(?:datetime|timestamp(?:tz| with(?:out)? time zone)?)$/;
const PG_BIGINT = 20;
const PG_DATE = 1082;
const PG_TIMESTAMP = 1114;
const PG_TIMESTAMPTZ = 1184;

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
  if (DATE.test(declared)) {
    const zone = zoneOf(declared, driver);
    if (zone === undefined) return "is a date, which the driver's settings read in a way of their own";
    return { ...column('date', 'date'), zone };
  }
  if (declared === 'date') {
    // TypeORM gives a day as text. On the way it is a Date, which may be read in one zone and written in another.
    const read = isSqlite ? 'text' : zoneOf(declared, driver);
    const written = (metadata as { utc?: boolean }).utc ? 0 : 'local';
    const isSame = read === 'text' || read === written || (runsInUtc() && (read === 0 || read === 'local'));
    return isSame ? column(isSqlite ? 'text' : 'enum', 'string') : 'is a day that the time zone may shift';
  }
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

/** The zone in which the app gets a date that has none, unless the driver's settings make that unclear. */
function zoneOf(declared: string, driver: Driver): Column['zone'] {
  const { type } = driver.options;
  if (type.includes('sqlite')) return declared === 'datetime' ? 0 : undefined;
  if (type !== 'postgres') {
    const { dateStrings, typeCast, timezone = 'local' } = settingsOf(driver);
    return dateStrings || typeof typeCast === 'function' ? undefined : parseZone(timezone);
  }
  // Many apps replace pg's parser so that it reads UTC. In a summer and a winter, a sample shows which it is.
  const isZoned = /tz|with time/.test(declared);
  const reads = (zone: string): boolean =>
    ['2001-01-15', '2001-07-15'].every((day) => {
      const [id, text] =
        declared === 'date'
          ? [PG_DATE, day]
          : isZoned
            ? [PG_TIMESTAMPTZ, `${day} 02:00:00+02`]
            : [PG_TIMESTAMP, `${day} 00:00:00`];
      return (
        new Date(parseAsPg(driver, id, text) as string).getTime() === Date.parse(`${day}T00:00:00${zone}`)
      );
    });
  if (!isZoned && reads('')) return 'local';
  return reads('Z') ? 0 : undefined;
}

function givesBigintAsString(driver: Driver): boolean {
  if (driver.options.type === 'postgres') return typeof parseAsPg(driver, PG_BIGINT, '1') === 'string';
  const { supportBigNumbers, bigNumberStrings } = settingsOf(driver);
  return supportBigNumbers !== false && bigNumberStrings !== false;
}

function parseAsPg(driver: Driver, type: number, text: string): unknown {
  type Parsers = { getTypeParser(type: number): (text: string) => unknown } | undefined;
  const { postgres } = driver as Driver & { postgres: { types: Parsers } };
  const types = (settingsOf(driver).types as Parsers) ?? postgres.types;
  return types?.getTypeParser(type)(text);
}

function settingsOf({ options }: Driver): Record<string, unknown> {
  return { ...options, ...(options.extra as object) };
}
