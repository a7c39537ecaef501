import { MODEL_NAMES } from '@ketone/engine/internal/models';
import { EngineState, modelsOf, readEngineOptions } from '@ketone/engine/internal/state';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { documentsOf, groundwork, namesIn } from '../../../engine/test/support/blog.js';
import { parseJson } from '../../src/files/json.js';
import { toJsonPieces } from '../../src/http/long-json.js';
import { atOnce } from '../../src/slices.js';
import { stageEdits } from '../../src/store/stage.js';
import { Staleness } from '../../src/store/staleness.js';
import { gatherContents } from '../../src/store/transfer/export.js';
import { readImport } from '../../src/store/transfer/format.js';
import { planImport } from '../../src/store/transfer/import-plan.js';
import { Unreadable } from '../../src/store/unreadable.js';
import { range } from '../support/stores.js';

const emptyState = () => new EngineState(readEngineOptions({}));
const editsOf = (state, document, mode) =>
  atOnce(planImport(state, atOnce(readImport(state, document)), mode)).edits;
const contentsOf = (state) => atOnce(gatherContents({ state, unreadable: new Unreadable() }));

/** An import in which these users may read. */
function readers(model, users) {
  const collections = {};
  const grants = users.flatMap((user) => documentsOf(model, `u${user}`, ['read']));
  for (const [collection, document] of [...groundwork(model), ...grants])
    (collections[collection] ??= []).push(document);
  return { version: 1, models: { [model]: collections } };
}

describe('Staged edits', () => {
  test.each(MODEL_NAMES.flatMap((model) => [[model, 3] as const, [model, 2100] as const]))(
    'in %s, no check sees any part of %i new grants before the switch',
    (model, count) => {
      const [state, reference] = [emptyState(), emptyState()];
      const first = editsOf(state, readers(model, [0, 1, 2]), 'merge');
      // User 0 loses access, user 1 keeps it in the same place, and user 2 moves to the end.
      const users = [1, ...range(count, (i) => 3 + i), 2];
      for (const each of [state, reference]) each.apply(first);
      const edits = editsOf(state, readers(model, users), 'replace');
      reference.apply(edits);

      const { user, resource } = namesIn(model);
      const { isAllowed } = modelsOf(state, () => undefined)[model];
      const mayRead = (n) => isAllowed({ subject: user(`u${n}`), action: 'read', resource });
      const answers = () => [0, 1, 2, 3, 2 + count].map(mayRead).join();
      const [before, seen] = [state.model(model), new Set<string>()];
      const staging = stageEdits(state, edits);
      let step = staging.next();
      for (; !step.done; step = staging.next()) seen.add(answers());
      expect([...seen.add(answers())]).toEqual(['true,true,true,false,false']);

      step.value();
      expect(state.model(model) !== before, 'was built anew').toBe(count > 3);
      expect(mayRead(0)).toBe(false);
      expect(users.filter((n) => !mayRead(n))).toEqual([]);
      expect(JSON.stringify(contentsOf(state))).toBe(JSON.stringify(contentsOf(reference)));
    },
  );

  test('a model that is built anew keeps members, inheritance and denies, and takes edits to members', () => {
    const state = emptyState();
    const rule = { actions: ['read'], resources: ['post'] };
    const glob = {
      policies: [
        { ...rule, id: 'allow', effect: 'allow', subjects: ['base'] },
        { ...rule, id: 'deny', effect: 'deny', subjects: ['bob'] },
      ],
      roles: [{ id: 'staff', members: ['ada', 'bob', 'eve'], inherits: ['base'] }],
    };
    state.apply(editsOf(state, { version: 1, models: { glob } }, 'merge'));
    const edit = (kind, member) => ({ kind, model: 'glob', collection: 'roles', id: 'staff', member });
    const joiners = range(2100, (i) => `u${i}`);
    const before = state.model('glob');
    atOnce(
      stageEdits(state, [edit('remove-member', 'eve'), ...joiners.map((id) => edit('add-member', id))]),
    )();

    const after = state.model('glob');
    expect(after).not.toBe(before);
    const mayRead = (subject) => after.isAllowed({ subject, action: 'read', resource: 'post' });
    expect(['ada', 'bob', 'eve', 'u2099'].map(mayRead)).toEqual([true, false, false, true]);
    expect([...after.members('staff')]).toEqual(['ada', 'bob', ...joiners]);
  });

  test('a model that is built anew keeps the expiry, wildcard and userset of its tuples', () => {
    const state = emptyState();
    const text = `model\n  schema 1.1\ntype user\ntype doc\n  relations\n    define read: [user, user:*, doc#read]\n`;
    const tuple = (subject, resource, rest = {}) => ({ subject, relation: 'read', resource, ...rest });
    const tuples = [
      tuple('user:*', 'doc:open'),
      tuple('doc:open#read', 'doc:linked'),
      tuple('user:ada', 'doc:old', { expiresAt: '2001-01-01T00:00:00Z' }),
    ];
    const importOf = (relations) => editsOf(state, { version: 1, models: { relations } }, 'merge');
    state.apply(importOf({ schemas: [{ id: 'app', text }], tuples }));
    const before = state.model('relations');
    atOnce(stageEdits(state, importOf({ tuples: range(2100, (i) => tuple('user:bob', `doc:${i}`)) })))();

    const after = state.model('relations');
    expect(after).not.toBe(before);
    const mayRead = (id) => after.isAllowed({ subject: 'user:ada', action: 'read', resource: `doc:${id}` });
    expect(['open', 'linked', 'old', '7'].map(mayRead)).toEqual([true, true, false, false]);
    expect(contentsOf(state).relations.tuples.slice(0, 3)).toMatchObject(tuples);
  });
});

test('an import is not harmed by what its caller changes during a pause', () => {
  const glob = {
    policies: range(2, (i) => ({ id: `p${i}`, effect: 'deny', subjects: ['ada'] })),
    roles: [{ id: 'r' }],
  };
  const document = { version: 1, models: { glob }, delete: { glob: { roles: ['gone'] } } };
  const expected = atOnce(readImport(emptyState(), structuredClone(document)));
  const reading = readImport(emptyState(), document);
  reading.next();
  glob.policies[0].subjects.push('eve');
  glob.policies.length = glob.roles.length = 0;
  document.delete.glob.roles[0] = 'r';
  const outline = (parts) =>
    parts.map(({ entries, deletions }) => [[...entries.values()].map((entry) => entry.document), deletions]);
  expect(outline(atOnce(reading))).toEqual(outline(expected));
});

describe('Long JSON', () => {
  const items = range(5000, (i) => ({ id: `é\u2028${i}`, list: [i, null, [true]] }));
  const text = `{"__proto__":{"a":1},"empty":[],"none":{},"models":{"glob":${JSON.stringify(items)}},"n":1.5}`;
  const parse = (json) => parseJson({ name: 'f.json', text: json, isLegacy: false, warn: () => undefined });

  test('is read and written as JSON.parse and JSON.stringify would', () => {
    expect(JSON.stringify(parse(text)[0].value)).toBe(text);
    expect(Buffer.concat(atOnce(toJsonPieces(JSON.parse(text)))).toString()).toBe(text);
  });

  test.each([
    ['"n":1.5', '\n"empty":1', 'f.json:2: the key "empty" is given twice'],
    [']},"n"', ',]},"n"', 'f.json:1: JSON allows no comma before "]"'],
    ['"n":1.5}', '"n":\n', 'f.json:2: the file ends where JSON needs a value'],
  ])('is refused if %s becomes %j', (good, bad, message) => {
    expect(() => parse(text.replace(good, bad))).toThrow(message);
  });
});

describe('With maxStaleMs, a copy that takes in a large write', () => {
  afterEach(() => vi.useRealTimers());
  function catchingUp() {
    vi.useFakeTimers({ toFake: ['performance'] });
    const staleness = new Staleness(2000);
    staleness.currentAt = performance.now();
    const work = (seconds) => {
      for (let i = 0; i < seconds; i++) {
        vi.advanceTimersByTime(1000);
        staleness.noteProgress();
      }
    };
    return { staleness, work };
  }

  test('answers while it makes progress, and tells its true age', () => {
    const { staleness, work } = catchingUp();
    work(6);
    expect([staleness.reason, staleness.ageMs]).toEqual([undefined, 6000]);
  });

  test('denies once the progress stops, and further progress does not lift that', () => {
    const { staleness, work } = catchingUp();
    work(3);
    vi.advanceTimersByTime(2001);
    expect(staleness.reason).toMatch('maxStaleMs');
    work(1);
    expect(staleness.reason).toMatch('maxStaleMs');
  });

  test('denies five seconds past the limit, whatever the progress', () => {
    const { staleness, work } = catchingUp();
    work(7);
    expect(staleness.reason).toBeUndefined();
    work(1);
    expect(staleness.reason).toMatch('maxStaleMs');
  });
});
