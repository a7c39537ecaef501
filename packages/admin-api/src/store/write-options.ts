import { KetoneError } from '@ketone/engine';
import { misconfigured, quote } from '@ketone/engine/internal/errors';
import { LIMITS, checkOptions, copyJson, isAbsent, readString } from '@ketone/engine/internal/input';
import type { Documents, Write } from '@ketone/engine/internal/state';
import type { StoreWrite } from './origin.js';
import type { WriteOptions } from './store.js';

/** A name that is too long or holds NUL is changed to fit. Refusing it would keep that signed-in user from writing. */
export function readActor(actor: unknown): string | null {
  if (isAbsent(actor)) return null;
  const text = readString(actor, 'actor').replaceAll('\0', '\ufffd');
  const bytes = new Uint8Array(LIMITS.idBytes);
  return Buffer.from(bytes.buffer, 0, new TextEncoder().encodeInto(text, bytes).written).toString();
}

export function readWriteOptions(options: unknown = {}): WriteOptions {
  checkOptions(options, 'A write', ['actor', 'onlyIf']);
  const { onlyIf } = options as { onlyIf?: unknown };
  if (onlyIf !== undefined && typeof onlyIf !== 'function') throw misconfigured('onlyIf must be a function');
  return options as WriteOptions;
}

export function withPrecondition<Result>(
  write: Write<Result>,
  state: Documents,
  onlyIf: WriteOptions['onlyIf'],
): StoreWrite<Result> {
  const { address } = write;
  if (!onlyIf) return write;
  if (!address) throw misconfigured('onlyIf needs a write to one document');
  return {
    ...write,
    hasPrecondition: true,
    plan(now) {
      const verdict: unknown = onlyIf(
        copyJson(state.model(address.model).document(address.collection, address.id)),
      );
      if (verdict === true) return write.plan(now);
      throw new KetoneError(
        'precondition_failed',
        `${quote(address.id)} is not as this write expects: it has been created, changed or deleted meanwhile`,
      );
    },
  };
}
