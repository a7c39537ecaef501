import { expect, onTestFinished, test, vi } from 'vitest';
import { withProgress } from '../../src/cli/terminal.js';
import { watchProgress } from '../../src/progress.js';
import { testStore } from '../support/http.js';
import { policy, range } from '../support/stores.js';

/** What an import and an export write to stderr, if the line is due to be drawn after each report. */
async function stderrOf({ isTTY }) {
  const store = await testStore();
  const written: string[] = [];
  const stderr = { isTTY, write: (text) => written.push(text) };
  const spy = vi.spyOn(process, 'stderr', 'get').mockReturnValue(stderr);
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => {
    spy.mockRestore();
    vi.useRealTimers();
  });
  const drawing = (work) => () => {
    const stop = watchProgress(() => vi.advanceTimersByTime(150));
    return work().finally(stop);
  };
  const document = { version: 1, models: { glob: { policies: range(3, (i) => policy(`p${i}`)) } } };
  await withProgress(
    'Importing',
    drawing(() => store.import(document)),
  );
  await withProgress(
    'Exporting',
    drawing(() => store.export()),
  );
  return written.join('');
}

test('a terminal shows how far each stage of an import and an export is', async () => {
  const text = await stderrOf({ isTTY: true });
  expect(text).toContain('Importing (checking: 2 of 3)');
  expect(text).toContain('Importing (writing documents: 2 of 3)');
  expect(text).toContain('Exporting (reading: 2 of 3)');
});

test('a pipe gets no progress', async () => {
  expect(await stderrOf({ isTTY: false })).toBe('');
});
