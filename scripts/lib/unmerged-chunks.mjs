/**
 * How many batches of live rows are stored but not yet merged into a part.
 * @param {import('@playwright/test').Page} page
 */
export const countUnmerged = (page) =>
  page.evaluate(async () => {
    /** @type {<T>(request: IDBRequest<T>) => Promise<T>} */
    const settled = (request) =>
      new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const db = await settled(indexedDB.open('lauter'));
    const chunks = db.transaction('streamChunks').objectStore('streamChunks');
    return settled(chunks.count()).finally(() => db.close());
  });
