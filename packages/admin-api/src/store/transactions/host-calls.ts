import { HostConnection } from './host-connection.js';
import { isConflict } from './host-errors.js';
import type { Host } from './host.js';
import { RunningWork } from './running-work.js';

/** The transactions that have a call under way, from any store. `ended` gives the connection of the latest call. */
const latestCalls = new WeakMap<object, { ended: Promise<HostConnection>; running: RunningWork }>();

/**
 * Runs the calls in one transaction of the host's one at a time, since their savepoints must not overlap.
 * A call never waits here for another transaction, which might be waiting for this one's lock.
 */
export function callInTurn<T>(host: Host, call: (connection: HostConnection) => Promise<T>): Promise<T> {
  const connection = new HostConnection(host);
  const earlier = latestCalls.get(host.key);
  const running = earlier?.running ?? new RunningWork();
  running.refuseWrite();
  const run = async (): Promise<T> => {
    // If the transaction has ended, the pool may have given its connection to someone else by now.
    connection.failure = earlier && (await earlier.ended).failure;
    if (connection.failure) throw connection.failure.error;
    return running.run(() => call(connection));
  };
  const result = run()
    .catch((error: unknown) => {
      // A conflict can come up while we clean up after another error, and the host must still hear of it.
      throw isConflict(connection.failure?.error) && !isConflict(error) ? connection.failure?.error : error;
    })
    .finally(() => {
      if (latestCalls.get(host.key)?.ended === ended) latestCalls.delete(host.key);
    });
  const ended: Promise<HostConnection> = result.then(
    () => connection,
    () => connection,
  );
  latestCalls.set(host.key, { ended, running });
  return result;
}
