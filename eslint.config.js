import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

const SOURCE = ['{packages/*,examples/*,bench}/src/**/*.ts', 'packages/admin-api/console/**/*.{ts,tsx}'];

function forbidImports(files, group, message) {
  return { files, rules: { 'no-restricted-imports': ['error', { patterns: [{ group, message }] }] } };
}

const IO = ['node:fs', 'node:fs/*', 'node:http', 'node:https', 'node:child_process'];
const OUTSIDE_ENGINE = ['@ketone/*', 'express', 'typeorm', ...IO];
const DATABASE = ['typeorm', 'mysql2', 'mysql2/*', 'pg', 'libsql'];
const COMMAND_LINE = ['**/cli/*', 'commander', 'yaml', 'cors', 'prom-client'];

export default defineConfig(
  { ignores: ['**/dist/', 'out/'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { files: ['**/*.{js,mjs,cjs}'], rules: { 'no-undef': 'off' } },
  { files: ['**/*.cjs', 'packages/*/bin.js'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: SOURCE,
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },

  // What Jest and bundlers need. CONTRIBUTING.md has the reasons.
  {
    files: ['packages/*/src/**'],
    rules: {
      '@typescript-eslint/no-require-imports': 'off',
      'no-restricted-syntax': [
        'error',
        {
          selector: "CallExpression[callee.name='require']:not(CallExpression[callee.name='lazy'] *)",
          message: "Use import, or lazy(() => require('library')) to load a library when it is first used.",
        },
        {
          selector: "CallExpression[callee.name='require']:not([arguments.0.value=/^[^.]/])",
          message:
            "Give require() a library's name as a literal. Load our own files with import or import().",
        },
        {
          selector: "BinaryExpression[operator='instanceof'][right.name=/^(Error|Promise|Date|Uint8Array)$/]",
          message:
            "This fails under Jest for what Node's own modules make. Use isError, or types from node:util.",
        },
      ],
    },
  },

  // The directions in which imports may go. docs/architecture.md has the picture.
  forbidImports(['packages/engine/src/**'], OUTSIDE_ENGINE, 'The engine stands alone and does no I/O.'),
  forbidImports(
    ['packages/engine/src/{rules,relations}/**'],
    [...OUTSIDE_ENGINE, '**/models/**', '**/state/*'],
    'An evaluator knows nothing of the list of models.',
  ),
  forbidImports(
    ['packages/engine/src/{input,patterns,conditions,evaluator,filter,sql}/**'],
    [...OUTSIDE_ENGINE, '**/models/**', '**/state/*', '**/rules/**', '**/relations/**'],
    'What the evaluators share depends on neither of them.',
  ),
  forbidImports(
    ['packages/middleware/src/**'],
    ['@ketone/admin-api', '@ketone/engine/internal/state', ...DATABASE],
    'The middleware only asks the engine questions.',
  ),
  forbidImports(
    ['packages/admin-api/src/**'],
    ['@ketone/middleware'],
    'The admin API and the middleware never import each other.',
  ),
  forbidImports(
    ['packages/admin-api/src/store/**'],
    ['@ketone/middleware', 'express', '**/http/*', ...COMMAND_LINE],
    'The store knows nothing of HTTP or the command line.',
  ),
  forbidImports(
    ['packages/admin-api/src/http/**'],
    ['@ketone/middleware', ...DATABASE, ...COMMAND_LINE],
    'The routers contain no SQL and load nothing of the command line.',
  ),
  forbidImports(
    ['packages/admin-api/console/**'],
    ['@ketone/*', '**/src/*'],
    'The console uses only the REST API.',
  ),
);
