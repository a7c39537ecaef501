import type { Column, DatabaseKind } from '@ketone/engine/internal/filters';
import { declaredColumn, kind, type ColumnKind } from '../stated-columns.js';

/** A field as the client describes it. */
export interface Field {
  readonly name: string;
  readonly kind: string;
  readonly type: string;
  readonly dbName?: string | null;
}

/** What only the schema's text says about a field. */
interface Details {
  readonly isList: boolean;
  /** The name after `@db.` */
  readonly native: string | undefined;
}

/** The lines of each model, view and enum, without comments and the text of strings. */
export type Blocks = ReadonlyMap<string, readonly string[]>;

const parsed = new Map<string, Blocks>();

export function blocksOf(schema: string): Blocks {
  let blocks = parsed.get(schema);
  if (!blocks) {
    const bare = schema.replace(/"(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[^]*?\*\//g, '');
    const found = bare.matchAll(/^\s*(?:model|view|enum)\s+(\S+)\s*\{([^}]*)\}/gm);
    blocks = new Map(Array.from(found, ([, name = '', body = '']) => [name, body.split('\n')]));
    parsed.set(schema, blocks);
  }
  return blocks;
}

export function detailsOf(field: Field, lines: readonly string[] = []): Details | undefined {
  const line = lines.find((one) => one.trim().split(/\s/, 1)[0] === field.name);
  if (line === undefined) return undefined;
  return { isList: /^\s*\S+\s+\w+\s*\[\]/.test(line), native: /@\w+\.(\w+)/.exec(line)?.[1] };
}

/** A string gives the reason why the field's values cannot be compared exactly. */
export function describeField(
  sql: string,
  field: Field,
  model: string,
  blocks: Blocks,
  database: DatabaseKind,
): Column | string {
  const details = detailsOf(field, blocks.get(model));
  if (!details) return 'is not in the text of the schema';
  if (details.isList) return 'holds a list';
  if (field.kind === 'enum' && (blocks.get(field.type)?.some((line) => /(?<!@)@map\b/.test(line)) ?? true))
    return 'is an enum whose values @map renames';
  return declaredColumn(kindOf(field, details.native, database), sql, database);
}

function kindOf(field: Field, native: string | undefined, database: DatabaseKind): ColumnKind | string {
  if (field.kind === 'enum') return kind(database === 'sqlite' ? 'text' : 'enum', 'string');
  if (native !== undefined && /^(Real|Float|Time|Timetz|Bit)$/.test(native)) return `has the type ${native}`;
  switch (field.type) {
    case 'String':
      return native === 'Uuid' ? kind('uuid', 'string', { declared: 'uuid' }) : kind('text', 'string');
    case 'Int':
      return kind('integer', 'number');
    case 'BigInt':
      return kind('integer', 'bigint', { declared: 'bigint' });
    case 'Float':
      return kind('float', 'number');
    case 'Boolean':
      return kind('boolean', 'boolean');
    case 'DateTime': {
      const declared = native?.toLowerCase() ?? 'datetime';
      return kind('date', 'date', { declared, zone: 0, storage: 'text-or-milliseconds' });
    }
    default:
      return `has the type ${field.type}`;
  }
}
