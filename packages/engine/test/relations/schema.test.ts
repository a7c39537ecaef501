import { describe, expect, test } from 'vitest';
import { Engine } from '@ketone/engine';
import { EngineState, modelsOf } from '@ketone/engine/internal/state';
import { thrownBy } from '../support/policies.js';
import { DRIVE, HEADER, reads, relationsWith, tuple } from '../support/relations.js';

const doc = (...lines) =>
  `${HEADER}type user\ntype doc\n  relations\n${lines.map((line) => `    define ${line}\n`).join('')}`;

test.each([
  [doc('a: [user]', 'b: a or'), 7, 'input'],
  [doc('a: [usr]'), 6, 'there is no type "usr"; did you mean "user"?'],
  [doc('owner: [user]', 'b: ownr'), 7, 'has no relation "ownr"; did you mean "owner"?'],
  [doc('a: [doc#b]'), 6, 'has no relation "b"'],
  [doc('a: [user with c]'), 6, 'there is no condition "c"'],
  [doc('a: [user]', 'a: [doc]'), 7, 'already defined'],
  [`${doc('a: [user]')}type user\n`, 7, 'already defined, in line 3'],
  [doc('a: [user]', 'p: [doc, doc#a]', 'b: a from p'), 8, 'must be only a list of types'],
  [doc('a: [user]', 'p: [doc] or a', 'b: a from p'), 8, 'must be only a list of types'],
  [doc('p: [user]', 'b: p from p'), 7, 'no type that "p" leads to (user) has the relation "p"'],
  [doc('x: [user]', 'a: b', 'b: a and x'), 7, 'nobody could ever hold "a"'],
  [doc('self: [user]'), 6, 'cannot be named "self"'],
  [doc(`a: ${'('.repeat(5000)}b`), 6, 'nested more than 32 deep'],
  ['model\n  schema 1.0\ntype user\n', 2, 'schema 1.0 is not supported'],
  ['', 1, 'input'],
])('bad schema %# is refused with its line and cause, and changes nothing', (text, line, cause) => {
  const model = relationsWith(DRIVE, ['document:1#owner@user:ada']);
  const error = thrownBy(() => model.schemas.put({ id: 'app', text }));
  expect(error).toMatchObject({ name: 'KetoneError', field: 'text' });
  expect(error.message).toContain(`line ${line} of "app"`);
  expect(error.message).toContain(cause);
  expect(model.schemas.list()).toEqual([{ id: 'app', text: DRIVE }]);
  expect(model.isAllowed(reads('user:ada', 'document:1'))).toBe(true);
});

test('a file may have a byte order mark, CRLF and comments, but not be too long', () => {
  const text = `\ufeff# (about\n${doc('read: [user] # who reads')}`.replaceAll('\n', '\r\n');
  expect(relationsWith(text, ['doc:1#read@user:ada']).isAllowed(reads('user:ada', 'doc:1'))).toBe(true);
  expect(thrownBy(() => relationsWith(text + '\n'.repeat(262_144))).code).toBe('limit_exceeded');
});

describe('modules', () => {
  const core = {
    id: 'core',
    text: 'module core\ntype user\ntype org\n  relations\n    define admin: [user]\n',
  };
  const wiki = {
    id: 'wiki',
    text: 'module wiki\nextend type org\n  relations\n    define read: [user:*] but not admin\n',
  };

  test('join to one schema, which says where each part stands', () => {
    const { relations } = new Engine();
    for (const file of [core, wiki]) relations.schemas.put(file);
    const base = { kind: 'direct', types: [{ type: 'user', wildcard: true }] };
    const read = { kind: 'but-not', base, excluded: { kind: 'relation', relation: 'admin' } };
    expect(relations.describeSchema().types[1].relations).toEqual([
      { name: 'admin', file: 'core', line: 5, expression: { kind: 'direct', types: [{ type: 'user' }] } },
      { name: 'read', file: 'wiki', line: 4, expression: read },
    ]);
  });

  test('cannot lose a file that another needs, define a relation twice, or stand beside a whole model', () => {
    const { schemas } = new Engine().relations;
    for (const file of [core, wiki]) schemas.put(file);
    expect(thrownBy(() => schemas.delete('core')).message).toContain(
      'line 2 of "wiki": there is no type "org"',
    );
    expect(thrownBy(() => schemas.put({ ...wiki, id: 'again' })).message).toContain('in line 4 of "wiki"');
    expect(thrownBy(() => schemas.put({ id: 'app', text: DRIVE })).message).toContain('is a whole model');
    expect(schemas.count()).toBe(2);
  });

  test('load in any order, even after their tuples, and allow nothing while one is lacking', () => {
    const state = new EngineState({ customConditions: new Map() });
    const { relations } = modelsOf(state, () => undefined);
    const load = (collection, document) => {
      const entry = state.model('relations').compile(collection, document, { stored: true });
      state.apply([{ kind: 'put', model: 'relations', collection, id: entry.document.id, entry }]);
    };
    load('tuples', tuple('org:1#read@user:*'));
    load('schemas', wiki);
    expect(relations.isAllowed(reads('user:ada', 'org:1'))).toBe(false);
    expect(relations.explain(reads('user:ada', 'org:1')).refusal).toContain('there is no type "org"');
    load('schemas', core);
    expect(relations.isAllowed(reads('user:ada', 'org:1'))).toBe(true);
  });
});

test('describeSchema gives each condition with the types of its parameters', () => {
  expect(relationsWith(DRIVE).describeSchema().conditions[0]).toMatchObject({
    name: 'small',
    parameters: { size: 'int', most: 'int' },
    expression: 'size <= most',
  });
});

test('a tuple that a later schema does not allow stays stored, and counts again if the schema goes back', () => {
  const model = relationsWith(doc('read: [user, user:*]'), ['doc:1#read@user:*']);
  model.schemas.put({ id: 'app', text: doc('read: [user]') });
  expect([model.isAllowed(reads('user:ada', 'doc:1')), model.tuples.count()]).toEqual([false, 1]);
  model.schemas.put({ id: 'app', text: doc('read: [user:*]') });
  expect(model.isAllowed(reads('user:ada', 'doc:1'))).toBe(true);
});
