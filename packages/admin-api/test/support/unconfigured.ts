import { test } from 'vitest';

/** Stands in for a suite that needs something which is not configured, and says so. */
export function reportSkipped(title, notice) {
  test(title, (context) => {
    console.warn(notice);
    context.skip(notice);
  });
}
