import { defineConfig } from 'vitest/config';

export default defineConfig({
  cacheDir: '.cache/vitest',
  define: { BUILD_ID: '"test"' },
  test: {
    include: ['test/**/*.test.ts'],
    // Node 20 optimises WebAssembly so eagerly that a test file spends more on compiling DuckDB than on running it.
    execArgv: ['--wasm-tiering-budget=100000000'],
    // Files share a process, and so the compiled DuckDB. The setup file gives each fresh modules and storage.
    isolate: false,
    maxWorkers: '100%',
    globalSetup: ['test/support/global-setup.ts'],
    setupFiles: ['test/support/setup.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
