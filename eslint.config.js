import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** @param {string[]} names @param {string} message */
const folders = (names, message) => ({ regex: `^(\\.\\./)+(src/)?(${names.join('|')})(/|$)`, message });
/** @type {(files: string[], ...patterns: object[]) => import('eslint').Linter.Config} */
const forbid = (files, ...patterns) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

const ONE_WAY = 'Imports run one way: app, then cells, then the rest.';
const PURE = 'ml and stats are pure: no React, DOM or DuckDB.';
const DATA_FOLDERS = ['engine', 'storage', 'import', 'notebook'];

export default defineConfig(
  globalIgnores(['dist', '.cache', 'test-results', 'src/kernels']),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: { eqeqeq: ['error', 'smart'] },
  },
  {
    files: ['src/**/*.{ts,tsx}', 'workers/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    plugins: { 'react-hooks': { meta: reactHooks.meta, rules: reactHooks.rules } },
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      'react-hooks/rules-of-hooks': 'error',
      'react-hooks/exhaustive-deps': 'error',
      'max-lines': ['error', { max: 300, skipBlankLines: true, skipComments: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  forbid(['src/**', 'workers/**'], folders(['app', 'cells'], ONE_WAY)),
  forbid(['src/cells/**'], folders(['app'], ONE_WAY)),
  forbid(['src/app/**']),
  forbid(['src/ui/**'], folders(['app', 'cells', ...DATA_FOLDERS], 'ui controls know nothing of data.')),
  forbid(['src/ml/**', 'src/stats/**'], folders(['app', 'cells', 'charts', 'ui', ...DATA_FOLDERS], PURE), {
    group: ['react', 'react-*', '@duckdb/*', 'apache-arrow'],
    message: PURE,
  }),
  {
    files: ['src/ml/**', 'src/stats/**'],
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'navigator', 'self', 'indexedDB'] },
  },
);
