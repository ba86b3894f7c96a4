import { defineConfig } from '@playwright/test';
import { launchOptions } from './scripts/lib/chromium.mjs';

const PATIENCE_MS = process.env.CI ? 90_000 : 30_000;

export default defineConfig({
  testDir: 'e2e',
  timeout: 240_000,
  expect: { timeout: PATIENCE_MS },
  workers: 2,
  // A test that passes only the second time is reported as flaky.
  retries: process.env.CI ? 1 : 0,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    // A short test would spend more on optimising DuckDB's code than on running it.
    launchOptions: launchOptions('--js-flags=--wasm-tiering-budget=1000000000'),
    viewport: { width: 1360, height: 900 },
    actionTimeout: PATIENCE_MS,
    // Copying the build into each test's cache would only cost time. The offline tests allow it.
    serviceWorkers: 'block',
    screenshot: 'only-on-failure',
  },
});
