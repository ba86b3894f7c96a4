import { defineConfig } from '@playwright/test';
import { launchOptions } from './scripts/lib/chromium.mjs';

export default defineConfig({
  testDir: 'e2e',
  timeout: 240_000,
  expect: { timeout: 60_000 },
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    launchOptions: launchOptions(),
    viewport: { width: 1360, height: 900 },
    actionTimeout: 60_000,
    // Copying the build into each test's cache would only cost time. The offline tests allow it.
    serviceWorkers: 'block',
    screenshot: 'only-on-failure',
  },
});
