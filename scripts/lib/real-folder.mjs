/** Runs in the page. */
function catchNextDrop() {
  const listening = new AbortController();
  const { promise, resolve } = Promise.withResolvers();
  window.showDirectoryPicker = () => promise;
  /** @param {DragEvent} event */
  const keepFromApp = (event) => {
    event.preventDefault();
    event.stopImmediatePropagation();
    if (event.type !== 'drop') return;
    resolve(event.dataTransfer?.items[0].getAsFileSystemHandle());
    listening.abort();
  };
  for (const type of /** @type {const} */ (['dragenter', 'dragover', 'drop']))
    window.addEventListener(type, keepFromApp, { capture: true, signal: listening.signal });
}

/**
 * Makes the page's folder picker give a folder on disk. No script can work the picker, but a drop gives the same handle.
 * @param {import('@playwright/test').Page} page
 * @param {string} path
 */
export async function offerFolder(page, path) {
  await page.evaluate(catchNextDrop);
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [path], dragOperationsMask: 1 };
  for (const type of /** @type {const} */ (['dragEnter', 'dragOver', 'drop']))
    await session.send('Input.dispatchDragEvent', { type, x: 10, y: 10, data });
  await page.evaluate(() => window.showDirectoryPicker().then(() => undefined));
  await session.detach();
}
