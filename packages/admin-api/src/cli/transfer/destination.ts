import { misconfigured } from '@ketone/engine/internal';
import { Api } from '../client/api.js';
import { loadConfig, type GlobalOptions } from '../config/load.js';
import type { Purpose } from '../store-access.js';

export interface DestinationOptions extends GlobalOptions {
  endpoint?: string;
  dsn?: string;
}

/** A server, or a store that is opened directly. */
export type Destination = Pick<Api, 'export' | 'import'>;

export async function withDestination<T>(
  options: DestinationOptions,
  purpose: Purpose,
  work: (destination: Destination, name: string) => Promise<T>,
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
    const api = new Api(endpoint, config['serve.token']);
    return work(api, api.name);
  }
  // A call to a server needs none of the database libraries.
  const { DEFAULT_DSN } = await import('../../store/open-store.js');
  const { describeDsn, withStore } = await import('../store-access.js');
  return withStore(dsn ?? DEFAULT_DSN, purpose, (store) => {
    const destination: Destination = {
      export: () => store.export(),
      import: (document, how) => store.import(document, { ...how, actor: 'ketone import' }),
    };
    return work(destination, describeDsn(dsn ?? DEFAULT_DSN));
  });
}
