import { setTimeout as sleep } from 'node:timers/promises';
import { browserBytes } from './measure.mjs';

/** @import { App } from './types.js' */

/**
 * Playwright collects the page's garbage only, and each worker has a heap of its own.
 * @param {App['page']} page
 */
async function collectInWorkers(page) {
  const session = await page.context().newCDPSession(page);
  const { targetInfos } = await session.send('Target.getTargets');
  for (const { targetId } of targetInfos.filter(({ type }) => type === 'worker')) {
    const { sessionId } = await session.send('Target.attachToTarget', { targetId });
    const collected = new Promise((resolve) => session.once('Target.receivedMessageFromTarget', resolve));
    const message = JSON.stringify({ id: 1, method: 'HeapProfiler.collectGarbage' });
    await session.send('Target.sendMessageToTarget', { sessionId, message });
    await collected;
  }
  await session.detach();
}

/**
 * What the browser holds on to. A peak also has garbage in it, and workers that are about to end.
 * @param {App} app
 */
export async function bytesAtRest({ page }) {
  await sleep(3000);
  await page.requestGC();
  await collectInWorkers(page);
  await sleep(2000);
  return browserBytes();
}
