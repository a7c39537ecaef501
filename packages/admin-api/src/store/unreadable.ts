import { KetoneError } from '@ketone/engine';
import { messageOf, printable, quote } from '@ketone/engine/internal/errors';
import type { Key } from './database/entities.js';

/** The columns that say which document a row is about. */
export interface AddressedRow {
  readonly model: string;
  readonly collection: string;
  readonly id: Key;
}

/** What the database holds that this instance cannot read, because it is damaged or from a later version. */
export class Unreadable {
  /** By model: the keys of its unreadable documents, and the error of the first. */
  readonly #documents = new Map<string, { readonly keys: Set<string>; readonly error: KetoneError }>();
  /** The models that have documents, and that this version does not know. */
  readonly unknownModels = new Set<string>();

  add(row: AddressedRow, cause: unknown): void {
    const found = this.#documents.get(row.model) ?? {
      keys: new Set<string>(),
      error: unreadable(row, cause),
    };
    this.#documents.set(row.model, found);
    found.keys.add(keyOf(row));
  }

  has(row: AddressedRow): boolean {
    return this.#documents.get(row.model)?.keys.has(keyOf(row)) ?? false;
  }

  /** Why the model must deny everything, if it must. A document that cannot be read may be a deny. */
  errorOf(model: string): KetoneError | undefined {
    return this.#documents.size === 0 ? undefined : this.#documents.get(model)?.error;
  }

  /** One error for each model that is affected. */
  errors(): Map<string, KetoneError> {
    const errors = new Map(Array.from(this.#documents, ([model, { error }]) => [model, error]));
    for (const model of this.unknownModels) {
      const message = `The database has documents of the model ${quote(model)}, which this Ketone does not know; upgrade Ketone`;
      errors.set(model, new KetoneError('schema_mismatch', message));
    }
    return errors;
  }
}

function keyOf({ collection, id }: AddressedRow): string {
  return `${collection}/${id.toString()}`;
}

function unreadable({ model, collection, id }: AddressedRow, cause: unknown): KetoneError {
  const where = `${quote(id.toString())} in ${quote(`${model}/${collection}`)}`;
  const message = `The stored document ${where} cannot be read: ${printable(messageOf(cause))}`;
  return new KetoneError('schema_mismatch', message, { cause });
}
