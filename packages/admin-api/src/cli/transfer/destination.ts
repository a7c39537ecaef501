import type { ConditionType } from '@ketone/engine';
import { misconfigured, quote } from '@ketone/engine/internal/errors';
import type { Source } from '../../files/source.js';
import { Api } from '../client/api.js';
import { loadConfig, tablePrefixOf, type StoreFlags } from '../config/load.js';
import type { Purpose } from '../store-access.js';

export interface DestinationOptions extends StoreFlags {
  endpoint?: string;
  dsn?: string;
}

/** A server, or a store that is opened directly. */
export type Destination = Pick<
  Api,
  'export' | 'import' | 'schemas' | 'lint' | 'removeSubject' | 'history' | 'undo' | 'restore'
>;

export async function withDestination<T>(
  options: DestinationOptions,
  purpose: Purpose,
  work: (destination: Destination, name: string) => Promise<T>,
  appConditionTypes: ReadonlyMap<string, Source> = new Map(),
): Promise<T> {
  const config = await loadConfig(options);
  const hasFlag = options.endpoint !== undefined || options.dsn !== undefined;
  const { endpoint, dsn } = hasFlag
    ? options
    : { endpoint: process.env.KETO_URL || undefined, dsn: config.dsn };
  if (endpoint !== undefined && dsn !== undefined) {
    throw misconfigured('Both KETO_URL and a DSN are set; choose one with --endpoint or --dsn');
  }
  if (endpoint !== undefined) {
    if (options.tablePrefix !== undefined)
      throw misconfigured('--table-prefix needs a DSN; a server has its own');
    const api = new Api(endpoint, config['serve.token']);
    return work(api, api.name);
  }
  // A call to a server needs none of the database libraries.
  const { DEFAULT_DSN } = await import('../../store/open-store.js');
  const { describeDsn, withStore } = await import('../store-access.js');
  return withStore(
    dsn ?? DEFAULT_DSN,
    purpose,
    (store) => {
      const destination: Destination = {
        export: () => store.export(),
        import: (document, how) => store.import(document, { ...how, actor: 'ketone import' }),
        removeSubject: (subject, how) =>
          store.removeSubject(subject, { ...how, actor: 'ketone remove-subject' }),
        lint: (model) => Promise.resolve(store.engine[model].lint()),
        history: (query) => store.history(query),
        undo: (revision, how) => store.undo(revision, { ...how, actor: 'ketone undo' }),
        restore: (revision, how) => store.restore(revision, { ...how, actor: 'ketone restore' }),
        schemas: () => store.relations.schemas.list(),
      };
      return work(destination, describeDsn(dsn ?? DEFAULT_DSN));
    },
    {
      conditions: standInsFor(appConditionTypes),
      strict: config.strict,
      tablePrefix: tablePrefixOf(options, config),
    },
  );
}

/** Only the app has the code of its own condition types. The command stores them unchecked, and evaluates none. */
function standInsFor(types: ReadonlyMap<string, Source>): Record<string, ConditionType> {
  for (const [name, source] of types) {
    source.warn(
      `${quote(name)} is not a built-in condition type, and is restored unchecked; where the app does not register it, its allows never apply and its denies always do`,
    );
  }
  return Object.fromEntries(Array.from(types.keys(), (name) => [name, () => () => undefined]));
}
