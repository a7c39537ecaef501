import { expect } from 'vitest';
import {
  Draft,
  EngineState,
  collectionsOf,
  impactOf,
  modelsOf,
  readEngineOptions,
} from '../../src/internal/state.js';

/**
 * Makes two engines with `setUp`, and makes `change` in the second. The impact comes from a draft over the first.
 * Both functions get the collections of one model.
 */
export function tryChange(model, setUp, change, options = {}) {
  const writer = (target) => (prepare) => {
    const write = prepare();
    target.apply(write.plan());
    return write.result();
  };
  const [state, changed] = [0, 1].map(() => new EngineState(readEngineOptions(options)));
  const [before, after] = [state, changed].map((one) => modelsOf(one, writer(one))[model]);
  setUp(before);
  setUp(after);
  const draft = new Draft(state);
  change(collectionsOf(draft, model, writer(draft)));
  draft.verify();
  const edits = draft.edits();
  changed.apply(edits);
  const impactFor = (option) => impactOf(state, edits, option).impact;
  return { before, after, impact: impactFor(true), impactFor };
}

/** Each entry as `subject action resource`. */
export function brief(entries) {
  return entries.map(({ subject, action, resource, roles }) =>
    [subject, ...(roles ? [`[${roles}]`] : []), action, resource].join(' '),
  );
}

/** The two lists, each with the engine that must deny its requests and the one that must allow them. */
export function directions({ before, after, impact }) {
  return [
    ['gained', before, after],
    ['lost', after, before],
  ].map(([list, from, to]) => ({
    list,
    from,
    to,
    entries: impact[list],
    isComplete: !impact.gaps?.some((gap) => gap.list === list),
  }));
}

export function expectRealEntries(tried) {
  for (const { entries, from, to } of directions(tried)) {
    const unreal = entries.filter((entry) => from.isAllowed(entry) || !to.isAllowed(entry));
    expect(unreal).toEqual([]);
  }
}

/** Every combination of the values, as objects. */
export function combinations(valuesByField) {
  return Object.entries(valuesByField).reduce(
    (objects, [field, values]) =>
      objects.flatMap((one) => values.map((value) => ({ ...one, [field]: value }))),
    [{}],
  );
}
