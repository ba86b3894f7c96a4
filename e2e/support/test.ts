import { test as base, expect } from '@playwright/test';
import { serveApp } from '../../scripts/lib/serve.mjs';
import { hasRealData, NO_REAL_DATA } from '../../test/support/real-data';
import { AppPage } from './app-page';

export { realFile } from '../../test/support/real-data';
export { expect };

export const test = base.extend({
  server: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const server = await serveApp();
      await use(server);
      await server.close();
    },
    { scope: 'worker' },
  ],

  baseURL: ({ server }, use) => use(server.url),

  /** The production build on its start page. The test fails on any console error or request to another origin. */
  app: async ({ page, context, baseURL }, use) => {
    const faults = [];
    context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    context.on('weberror', (error) => faults.push(error.error().stack));
    context.on('request', (request) => {
      const url = request.url().replace(/^blob:/, '');
      if (!url.startsWith(new URL('/', baseURL).href) && !url.startsWith('data:'))
        faults.push(`request to ${url}`);
    });
    await page.goto('./');
    await use(new AppPage(page));
    expect(faults).toEqual([]);
  },
});

/** Call inside a test that reads real files. */
export const needsRealData = () => test.skip(!hasRealData, NO_REAL_DATA);
