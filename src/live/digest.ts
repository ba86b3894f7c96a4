/** How many bytes at each end of what was read must be unchanged for a file to count as the same. */
export const WINDOW_BYTES = 4096;

const FNV_BASIS = 0x811c9dc5;
const FNV_PRIME = 0x01000193;

/** 53 bits, from two 32-bit lanes. For telling contents apart, not for security. */
export function digestOf(bytes: Uint8Array, from = 0, to = bytes.length): number {
  let [low, high] = [FNV_BASIS, to - from];
  for (let at = from; at < to; at++) {
    low = Math.imul(low ^ bytes[at]!, FNV_PRIME);
    high = Math.imul(high ^ (high >>> 15) ^ bytes[at]!, 0x85ebca6b) + 1;
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

/** The FNV-1a digest of every opening of `bytes`, by its length, so that one pass compares a file with any number of others. */
export function openingDigests(bytes: Uint8Array): Uint32Array {
  const digests = new Uint32Array(bytes.length + 1);
  digests[0] = FNV_BASIS;
  for (let at = 0; at < bytes.length; at++) digests[at + 1] = Math.imul(digests[at]! ^ bytes[at]!, FNV_PRIME);
  return digests;
}
