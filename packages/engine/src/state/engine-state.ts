import type { ModelOptions, ModelState } from '../evaluator/definition.js';
import { MODELS, forEachModel, type ModelName } from '../models/index.js';
import type { Edit } from './edit.js';

export interface StateOptions extends Omit<ModelOptions, 'unavailableReason'> {
  /** Says why no request may be allowed in a model at the moment, if that is so. */
  readonly unavailableReason?: ((model: ModelName) => string | undefined) | undefined;
}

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
    const { unavailableReason: reason } = options;
    this.slots = forEachModel((name) => ({
      state: MODELS[name].createState({ ...options, unavailableReason: reason && (() => reason(name)) }),
    }));
  }

  model(name: ModelName): ModelState {
    return this.slots[name].state;
  }

  now(): number {
    return this.#options.clock?.() ?? Date.now();
  }

  /** Synchronous, so that no check sees a part of the edits. */
  apply(edits: Iterable<Edit>): void {
    for (const edit of edits) this.model(edit.model).apply(edit);
  }

  *settleAll(): Generator<void, void, void> {
    for (const { state } of Object.values(this.slots)) yield* state.settleAll?.() ?? [];
  }

  /** An empty state with the same options, to be filled while checks go on and then passed to `adopt`. */
  blank(): EngineState {
    return new EngineState(this.#options);
  }

  blankModel(name: ModelName): ModelState {
    return this.blank().model(name);
  }

  adopt(other: EngineState): void {
    forEachModel((name) => (this.slots[name].state = other.model(name)));
  }
}
