import { MODELS, forEachModel, type ModelName } from '../models/index.js';
import type { Edit } from './edit.js';
import { ModelState, type StateOptions } from './model-state.js';

/** The engine reaches a model's state through this, so that a reload can swap it. */
export interface ModelSlot {
  state: ModelState;
}

/** The state of every model. */
export class EngineState {
  readonly slots: Readonly<Record<ModelName, ModelSlot>>;
  readonly #options: StateOptions;

  constructor(options: StateOptions) {
    this.#options = options;
    this.slots = forEachModel((name) => ({ state: new ModelState(MODELS[name], options) }));
  }

  model(name: ModelName): ModelState {
    return this.slots[name].state;
  }

  /** Synchronous, so that no check sees a part of the edits. */
  apply(edits: Iterable<Edit>): void {
    for (const edit of edits) this.model(edit.model).apply(edit);
  }

  /** An empty state with the same options, to be filled out of sight and then adopted. */
  blank(): EngineState {
    return new EngineState(this.#options);
  }

  adopt(other: EngineState): void {
    forEachModel((name) => (this.slots[name].state = other.model(name)));
  }
}
