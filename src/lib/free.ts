/**
 * Gives back the memory of arrays that nothing will read again. Left to the garbage collector, a stream of
 * batches keeps asking the system for fresh pages, which costs more than filling them.
 */
export function free(...arrays: ArrayBufferView[]): void {
  for (const { buffer } of arrays) {
    // Older browsers lack both members.
    if (buffer instanceof ArrayBuffer && buffer.detached === false) buffer.transfer(0);
  }
}
