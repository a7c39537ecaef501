import type { ModelName } from '@ketone/engine';
import type { Documents } from '@ketone/engine/internal/state';

/**
 * The documents that the store's collections read and write. They are the committed ones, except during the
 * synchronous call in which a write is planned after others of its commit.
 */
export class PlanningView implements Documents {
  #current: Documents;

  constructor(private readonly committed: Documents) {
    this.#current = committed;
  }

  model(name: ModelName): ReturnType<Documents['model']> {
    return this.#current.model(name);
  }

  now(): number {
    return this.committed.now();
  }

  blankModel(name: ModelName): ReturnType<Documents['blankModel']> {
    return this.committed.blankModel(name);
  }

  showing<Result>(draft: Documents, work: () => Result): Result {
    this.#current = draft;
    try {
      return work();
    } finally {
      this.#current = this.committed;
    }
  }
}
