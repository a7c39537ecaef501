import { lazy } from '@ketone/engine/internal/lazy';
import type { ClientConfig, Connection } from 'pg';

const pg = lazy(() => require('pg') as typeof import('pg'));

/**
 * A class for the `Client` option of pg's pool, for `channel_binding=require`. pg only prefers channel binding,
 * so an impostor could ask it for the password in the clear, or let it in without any proof.
 */
export const bindingClient = lazy(
  (): object =>
    class extends pg().Client {
      constructor(config: ClientConfig) {
        super(config);
        requireBinding(this.connection);
      }
    },
);

/** The connection emits an event for each message of the server. */
function requireBinding(connection: Connection): void {
  const emit = connection.emit.bind(connection);
  let state: 'signing in' | 'proven' | 'failed' = 'signing in';

  connection.emit = (event: string | symbol, ...values: unknown[]): boolean => {
    // After a refused message, later messages from the same packet must not reach the client.
    if (state === 'failed') return event === 'end' && emit(event);
    if (state === 'proven') return emit(event, ...values);
    if (event === 'error' || skipsBinding(event, values[0])) {
      state = 'failed';
      connection.stream.destroy();
      const refusal =
        'the DSN has channel_binding=require, but the server does not sign in with channel binding';
      return emit('error', event === 'error' ? values[0] : new Error(refusal));
    }
    const result = emit(event, ...values);
    // pg has just checked the server's proof, and has emitted an error if it was wrong.
    if (event === 'authenticationSASLFinal' && !connection.stream.destroyed) state = 'proven';
    return result;
  };
}

function skipsBinding(event: string | symbol, message: unknown): boolean {
  if (event === 'authenticationSASL') {
    return !(message as { mechanisms: string[] }).mechanisms.includes('SCRAM-SHA-256-PLUS');
  }
  return ['authenticationCleartextPassword', 'authenticationMD5Password', 'readyForQuery'].includes(
    String(event),
  );
}
