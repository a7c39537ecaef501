import { defineConfig } from 'vitest/config';

// These tests need the registry and a few minutes, so `npm test` leaves them to `npm run test:installs`.
export default defineConfig({
  test: { include: ['test/installs/*.test.ts'], maxWorkers: 2, testTimeout: 300_000, hookTimeout: 900_000 },
});
