import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const source = (path: string) => fileURLToPath(new URL(`packages/${path}.ts`, import.meta.url));

// Tests run against the source. Those that start a process use the build.
const alias = [
  { find: /^@ketone\/engine\/(internal.*)$/, replacement: source('engine/src/$1') },
  { find: /^@ketone\/admin-api\/(\w+)$/, replacement: source('admin-api/src/orm/$1/index') },
  { find: /^@ketone\/([\w-]+)$/, replacement: source('$1/src/index') },
];
const timeouts = { testTimeout: 60_000, hookTimeout: 60_000 };

export default defineConfig({
  test: {
    // Many tests wait for a database or a process, so two cores are worth three workers.
    maxWorkers: Math.max(3, availableParallelism() - 1),
    projects: [
      {
        resolve: { alias },
        test: {
          name: 'ketone',
          include: ['{packages/*,examples/*,bench}/test/**/*.test.ts', 'test/*.test.ts'],
          ...timeouts,
        },
      },
      {
        resolve: {
          alias: [
            ...alias,
            { find: /^typeorm$/, replacement: fileURLToPath(import.meta.resolve('typeorm03')) },
          ],
        },
        test: {
          name: 'typeorm-0.3',
          include: ['packages/admin-api/test/store/*.test.ts'],
          // These are about what Ketone does above TypeORM, with statements that the other files run too.
          exclude: [
            '**/{following,impact,relations*,remove-subject,shared-commits,slices,sync,*-property}.test.ts',
          ],
          // One server of each kind is enough to try the older TypeORM.
          env: { KETONE_TEST_ONLY: 'sqlite mysql postgres' },
          ...timeouts,
        },
      },
    ],
  },
});
