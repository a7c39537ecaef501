import type { RowFilter } from '@ketone/engine';
import { invalid, misconfigured, quote, suggest } from '@ketone/engine/internal/errors';
import { planOf, toSql, unsupportedFilter } from '@ketone/engine/internal/filters';
import { readString } from '@ketone/engine/internal/input';
import { mapColumns, withDeniedColumns } from '../columns.js';
import { columnMark } from '../pieces.js';
import { hasMethods } from '../shape.js';
import { runsRowFilters } from './adapter.js';
import { blocksOf, describeField, detailsOf, type Field } from './fields.js';
import { PROVIDERS } from './host.js';
import { markerFor } from './markers.js';

interface Model {
  readonly $name?: string;
  readonly $parent?: {
    readonly _activeProvider?: string;
    readonly _engineConfig?: { readonly adapter?: unknown; readonly inlineSchema?: string };
    readonly _runtimeDataModel?: {
      readonly models: Record<string, { readonly fields: Field[] } | undefined>;
    };
  };
}

/** Spreading reads this key, and Prisma does not. */
const SPREAD = Symbol('whereAllowed');

/**
 * The `where` for exactly the rows of a model that single checks would allow. The client's adapter must come from
 * `withRowFilters`. `columns` names the field for a placeholder or an unknown key.
 *
 * @example
 * const allowed = whereAllowed(prisma.document, filter);
 * const page = await prisma.document.findMany({ where: { AND: [allowed, { archived: false }] }, take: 20 });
 */
export function whereAllowed<Delegate extends { readonly fields: object }>(
  model: Delegate,
  filter: RowFilter,
  columns?: Readonly<Record<string, keyof Delegate['fields'] & string>>,
): { AND: Record<string, never>[] } {
  const plan = planOf(filter);
  const { $name: name = '', $parent: client }: Model = hasMethods(model, 'findMany') ? (model as Model) : {};
  const fields = client?._runtimeDataModel?.models[name]?.fields.filter(({ kind }) => kind !== 'object');
  if (!fields) throw invalid('model', 'must be a model of a Prisma 7 client, such as prisma.document');
  if (!runsRowFilters(client?._engineConfig?.adapter))
    throw misconfigured('whereAllowed needs new PrismaClient({ adapter: withRowFilters(adapter) })');
  const database = PROVIDERS.get(client?._activeProvider);
  if (!database) throw refusal('whereAllowed knows SQLite, MariaDB, MySQL and PostgreSQL');
  const blocks = blocksOf(client?._engineConfig?.inlineSchema ?? '');

  const own = fields.map((one) => one.name);
  const used: string[] = [];
  const mapped = mapColumns(plan, withDeniedColumns(plan, columns, own), (key, given, where) => {
    const path = readString(given ?? key, where);
    const field = fields.find((one) => one.name === path);
    if (!field)
      throw invalid(where, `${quote(path)} is not a stored field of ${name}; ${suggest(path, own)}`);
    const mark = columnMark(used.push(field.dbName ?? field.name) - 1);
    return { path, column: describeField(mark, field, name, blocks, database) };
  });
  const parts = toSql(plan, { database, columns: mapped });

  const carrier = fields.find((field) => {
    const details = detailsOf(field, blocks.get(name));
    const isPlain = details?.isList === false && !/^(Xml|Inet|Bit|VarBit)$/.test(details.native ?? '');
    return isPlain && ['String', 'Int', 'BigInt'].includes(field.type);
  });
  if (!carrier) throw refusal(`${name} needs a field of the type String, Int or BigInt`);
  const AND = markerFor({ parts, columns: used }, carrier.name, carrier.type === 'String');
  // This type fits the `where` of every model.
  return Object.defineProperty({ AND: AND as Record<string, never>[] }, SPREAD, {
    enumerable: true,
    get: refuseSpread,
  });
}

/** In `{ ...allowed, AND: [] }`, the app's own key would replace the filter. */
function refuseSpread(): never {
  throw refusal('do not spread what whereAllowed gives; write where: { AND: [allowed, yours] }');
}

function refusal(reason: string): Error {
  return unsupportedFilter({ policy: undefined, reason });
}
