import { messageOf } from '@ketone/engine/internal/errors';
import { hasKetoData } from '../../store/keto-table.js';
import { DEFAULT_DSN, openStore } from '../../store/open-store.js';
import type { Store } from '../../store/store.js';
import { VERSION } from '../../version.js';
import { KEYS } from '../config/keys.js';
import { readConfig, tablePrefixOf, type StoreFlags } from '../config/load.js';
import { documentCounts } from '../document-counts.js';
import { describeDsn } from '../store-access.js';
import { withProgress } from '../terminal.js';
import { decideAccess, type Access } from './access.js';
import { createApp } from './app.js';
import { crossOrigin } from './cross-origin.js';
import { listen } from './listener.js';
import { createLog, type Log } from './log.js';
import { readKeyPair } from './tls.js';

export interface ServeOptions extends StoreFlags {
  dsn?: string;
  host?: string;
  port?: string;
  auth: boolean;
}

const DEFAULT_PORT = 4466;
const STOP_SIGNALS = ['SIGINT', 'SIGTERM'] as const;

export async function serve(options: ServeOptions): Promise<void> {
  const { config, warnings } = await readConfig(options);
  const log = createLog(config);
  for (const warning of warnings) log('warn', warning);
  const dsn = options.dsn ?? config.dsn ?? DEFAULT_DSN;
  const port = KEYS['serve.port'](options.port ?? config['serve.port'] ?? DEFAULT_PORT, '--port');
  const host = options.host ?? config['serve.host'] ?? '';
  const access = await decideAccess(host, config['serve.token'], !options.auth);
  const cors = crossOrigin(config, log);
  const keyPair = await readKeyPair(config);

  const store = await withProgress('Loading the store', () =>
    openStore({ dsn, strict: config.strict, tablePrefix: tablePrefixOf(options, config) }),
  );
  try {
    logSyncErrors(store, log);
    await pointToKetoData(store, dsn, log);
    const listener = await listen(createApp(store, access, cors, log), access.address, port, keyPair);
    const stopping = nextStopSignal();
    logAccess(access, options, log);
    log('info', `Ketone ${VERSION} serves ${describeDsn(dsn)} on ${listener.url}`);
    log('info', `Stopping on ${await stopping}`);
    await listener.stop();
  } finally {
    await store.close();
  }
}

/** Only the first signal is caught, so that a second one ends the process at once. */
function nextStopSignal(): Promise<string> {
  return new Promise((resolve) => {
    const onSignal = (signal: string): void => {
      for (const name of STOP_SIGNALS) process.off(name, onSignal);
      resolve(signal);
    };
    for (const name of STOP_SIGNALS) process.on(name, onSignal);
  });
}

function logAccess({ token, localOnly }: Access, { auth }: ServeOptions, log: Log): void {
  if (localOnly) log('info', 'There is no token, so every program on this machine can change policies');
  else if (token === undefined) log('warn', 'With --no-auth, whoever reaches the server can change policies');
  else if (!auth) log('warn', '--no-auth has no effect, since a token is set');
}

/** The store retries several times a second. A failure is logged only if its message is new, or a sync succeeded in between. */
function logSyncErrors(store: Store, log: Log): void {
  let last = { message: '', ageMs: 0 };
  store.on('sync-error', ({ message }) => {
    const ageMs = store.status.syncAgeMs;
    if (message !== last.message || ageMs < last.ageMs) log('error', `The store cannot sync: ${message}`);
    last = { message, ageMs };
  });
}

async function pointToKetoData(store: Store, dsn: string, log: Log): Promise<void> {
  if (documentCounts(store.engine).some(({ count }) => count > 0)) return;
  try {
    if (!(await hasKetoData(dsn))) return;
    log(
      'warn',
      'The store is empty and denies everything, but this database has Keto\'s data in rego_data; copy it with "ketone migrate keto KETO_DSN"',
    );
  } catch (error) {
    log('debug', `Cannot look for Keto's data: ${messageOf(error)}`);
  }
}
