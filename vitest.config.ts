import { defineConfig } from 'vitest/config';
import { fromRoot } from './scripts/lib/paths.mjs';

export default defineConfig({
  cacheDir: '.cache/vitest',
  define: { BUILD_ID: '"test"' },
  // The same DuckDB build as in the browser, started through its Node worker.
  resolve: { alias: [{ find: /^.*\/launch$/, replacement: fromRoot('test/support/launch.ts') }] },
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/setup.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
