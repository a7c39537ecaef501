import { randomUUID } from 'node:crypto';
import { RevisionRow } from '../database/entities.js';
import type { Session } from '../database/session.js';

/** The head has the id 1, and additions.ts uses those above. */
const MARKER_ID = 0;

/**
 * The host may roll back between two of our statements, as when one branch of a `Promise.all` fails. The rest would
 * then each commit by themselves. So we first add a row to its transaction, and every write depends on that row.
 */
export class Marker {
  readonly #token = randomUUID();
  #isAdded = false;

  constructor(private readonly session: Session) {}

  /** The caller must then make sure that the transaction has not ended. */
  async add(): Promise<void> {
    this.#isAdded = true;
    await this.session.insert(
      RevisionRow,
      [{ id: MARKER_ID, revision: 0, token: this.#token, row_count: 0 }],
      'token',
    );
    // Without the inner query and its limit, MySQL cannot read the table that a statement updates.
    this.session.writesOnlyIf = `EXISTS (SELECT 1 FROM (SELECT id ${this.#row} LIMIT 1) marker)`;
  }

  async remove(): Promise<void> {
    if (this.#isAdded) await this.session.sql(`DELETE ${this.#row}`);
  }

  get #row(): string {
    return `FROM ${this.session.path(RevisionRow)} WHERE id = ${MARKER_ID} AND token = '${this.#token}'`;
  }
}
