import { statSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { KetoneError } from '@ketone/engine';
import { quote } from '@ketone/engine/internal/errors';
import { IN_MEMORY } from './dsn.js';
import { answerOf, cannotOpen, retryWhileBusy } from './failures.js';
import { driverOptions, initialize, type Source } from './source.js';
import { FILE, type SqliteHandle } from './sqlite.js';

const LOCKED_FILE_MS = 30_000;

/**
 * libsql keeps a closed connection, with its file and its locks, until its statements are garbage collected. So the
 * file is attached to an in-memory database, and DETACH releases it at once.
 */
export async function openFile(path: string): Promise<Source> {
  // A busy timeout would block the event loop, so the store waits for locks itself.
  const options = { ...(await driverOptions('sqlite')), timeout: 0 };
  const dataSource = await initialize(options);
  const exec = async (statement: string): Promise<void> => {
    ((await dataSource.createQueryRunner().connect()) as SqliteHandle).exec(statement);
  };
  try {
    await mkdir(dirname(path), { recursive: true });
    const attach = `ATTACH '${path.replaceAll("'", "''")}' AS ${FILE}`;
    await retryWhileBusy(() => answerOf(exec(attach)), LOCKED_FILE_MS);
  } catch (error) {
    await dataSource.destroy();
    throw cannotOpen(`the SQLite file ${quote(path)}`, error);
  }
  const close = (): Promise<void> => exec(`DETACH ${FILE}`).finally(() => dataSource.destroy());
  if (path === IN_MEMORY) return { kind: 'sqlite', dataSource, close };
  const file = resolve(path);
  return { kind: 'sqlite', dataSource, close, file, verify: pinFile(file), duplicate: () => openFile(file) };
}

/** SQLite goes on writing to a file that was moved or deleted, and the next start would have none of those writes. */
function pinFile(path: string): () => void {
  const identity = (): bigint | undefined => {
    try {
      return statSync(path, { bigint: true }).ino;
    } catch {
      return undefined;
    }
  };
  const opened = identity();
  return () => {
    if (identity() === opened) return;
    throw new KetoneError('unavailable', 'The SQLite file was moved, replaced or deleted; restart the app');
  };
}
