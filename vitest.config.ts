import { defineConfig } from 'vitest/config';
import { fromRoot } from './scripts/lib/paths.mjs';

export default defineConfig({
  cacheDir: '.cache/vitest',
  define: { BUILD_ID: '"test"' },
  resolve: {
    alias: [
      // The same DuckDB build as in the browser, started through its Node worker.
      { find: /^.*\/launch$/, replacement: fromRoot('test/support/launch.ts') },
      // Its Node client would load a second copy of Arrow, whose classes are not ours.
      {
        find: /^@duckdb\/duckdb-wasm$/,
        replacement: fromRoot('node_modules/@duckdb/duckdb-wasm/dist/duckdb-browser.mjs'),
      },
    ],
  },
  test: {
    include: ['test/**/*.test.ts'],
    // Node 20 optimises WebAssembly so eagerly that a test file spends more on compiling DuckDB than on running it.
    execArgv: ['--wasm-tiering-budget=100000000'],
    maxWorkers: '100%',
    globalSetup: ['test/support/global-setup.ts'],
    setupFiles: ['test/support/setup.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
