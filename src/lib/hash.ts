/** A short digest of any JSON value: 64-bit FNV-1a. For telling contents apart, not for security. */
export function hashOf(value: unknown): string {
  const bytes = new TextEncoder().encode(JSON.stringify(value));
  const digest = bytes.reduce(
    (hash, byte) => BigInt.asUintN(64, (hash ^ BigInt(byte)) * PRIME),
    OFFSET_BASIS,
  );
  return digest.toString(16).padStart(16, '0');
}

const OFFSET_BASIS = 0xcbf29ce484222325n;
const PRIME = 0x100000001b3n;

/** `crypto.randomUUID` is missing on a page served over plain HTTP. */
export function randomId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (word) =>
    word.toString(16).padStart(8, '0'),
  ).join('');
}
