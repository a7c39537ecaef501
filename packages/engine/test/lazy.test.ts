import { expect, test, vi } from 'vitest';
import { lazy } from '../src/internal/lazy.js';

test('a library is loaded when it is first asked for, and only then', () => {
  const load = vi.fn(() => ({ name: 'library' }));
  const library = lazy(load);
  expect(load).not.toHaveBeenCalled();
  expect(library()).toBe(library());
  expect(load).toHaveBeenCalledOnce();
});
