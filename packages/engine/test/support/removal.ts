import { EngineState, modelsOf, readEngineOptions, removeSubject } from '@ketone/engine/internal/state';

/** The models of an engine, and `remove`, which removes a subject as a store would and gives the report. */
export function engineWithRemoval(options = {}) {
  const state = new EngineState(readEngineOptions(options));
  const run = (write) => {
    state.apply(write.plan());
    return write.result();
  };
  return {
    ...modelsOf(state, (prepare) => run(prepare())),
    remove: (subject) => run(removeSubject(state, subject)),
  };
}
