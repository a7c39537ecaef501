import fc from 'fast-check';
import { expect, it } from 'vitest';
import { collectionsOf, Draft, EngineState } from '../src/internal/state.js';

const NOW = Date.parse('2027-01-01T00:00:00Z');
const SCHEMA = {
  id: 'app',
  text: 'model\n  schema 1.1\ntype user\ntype doc\n  relations\n    define viewer: [user]\n',
};

const name = fc.constantFrom('a', 'b', 'c');
const names = fc.uniqueArray(name);
const subject = name.map((id) => `user:${id}`);
const resource = name.map((id) => `doc:${id}`);
const expiresAt = fc.constantFrom(null, '2020-01-01T00:00:00Z', '2030-01-01T00:00:00Z');
const tuple = fc.record(
  { subject, relation: fc.constant('viewer'), resource, expiresAt },
  { noNullPrototype: true },
);
const call = (path, ...parameters) => fc.tuple(fc.constant(path), ...parameters);
const calls = fc.array(
  fc.oneof(
    call(
      'glob.roles.put',
      fc.tuple(name, names).map(([id, members]) => ({ id, members })),
    ),
    call('glob.roles.delete', name),
    call('glob.roles.addMembers', name, names),
    call('glob.roles.removeMember', name, name),
    call('relations.tuples.put', tuple),
    call('relations.tuples.put', tuple),
    call('relations.tuples.delete', tuple),
    call(
      'relations.tuples.deleteWhere',
      subject.map((text) => ({ subject: text })),
    ),
    call('relations.tuples.deleteExpired'),
  ),
  { maxLength: 20, size: 'max' },
);

/** Makes the calls on a state or a draft, and gives their results. */
function perform(documents, list) {
  const write = (prepare) => {
    const prepared = prepare();
    documents.apply(prepared.plan());
    return prepared.result();
  };
  return list.map(([path, ...parameters]) => {
    const [model, collection, method] = path.split('.');
    try {
      return collectionsOf(documents, model, write)[collection][method](...parameters);
    } catch (error) {
      if (error.code !== 'not_found') throw error;
      return error.code;
    }
  });
}

function contentOf(documents) {
  const roleQueries = [{}, { member: 'a' }, { search: 'b' }, { id: 'c' }, { offset: 1, limit: 1 }];
  const tupleQueries = [{}, { subject: 'user:a' }, { resource: 'doc:b', relation: 'viewer' }];
  const reads = ['list', 'count'].flatMap((method) => [
    ...roleQueries.map((query) => [`glob.roles.${method}`, query]),
    ...tupleQueries.map((query) => [`relations.tuples.${method}`, query]),
  ]);
  return perform(documents, reads);
}

function stateAfter(list) {
  const state = new EngineState({ customConditions: new Map(), clock: () => NOW });
  perform(state, [['relations.schemas.put', SCHEMA], ...list]);
  return state;
}

it('gives the answers of a state that took the same writes, and edits that lead to that state', () => {
  const property = fc.property(calls, calls, calls, (stored, first, second) => {
    const [base, real] = [stateAfter(stored), stateAfter(stored)];
    const before = contentOf(base);
    const lower = new Draft(base);
    expect(perform(lower, first)).toEqual(perform(real, first));
    const upper = new Draft(lower);
    expect(perform(upper, second)).toEqual(perform(real, second));
    expect(contentOf(upper)).toEqual(contentOf(real));
    expect(contentOf(base)).toEqual(before);

    base.apply(new Draft(base, [...lower.edits(), ...upper.edits()]).edits());
    expect(contentOf(base)).toEqual(contentOf(real));
  });
  fc.assert(property, { seed: 15, numRuns: 300 });
});
