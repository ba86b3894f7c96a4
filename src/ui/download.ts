/** Saves a blob, or a `data:` address, as a file. */
export function download(content: Blob | string, fileName: string): void {
  const href = typeof content === 'string' ? content : URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: fileName }).click();
  // The browser may ask where to save before it reads the blob.
  setTimeout(() => URL.revokeObjectURL(href), 120_000);
}
