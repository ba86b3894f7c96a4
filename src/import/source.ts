import { failToUnpack, slices, type Chunks } from './bytes';
import type { ZipEntry } from './formats/zip';
import { checkSize, LIMITS } from './limits';

/** Where a file's bytes are. It can be sent to a worker, and read any number of times. */
export interface Source {
  blob: Blob;
  packing?: { kind: 'gzip' } | { kind: 'zip'; entry: number };
  /** Of the unpacked bytes. For gzip it is an estimate. */
  size: number;
}

export const sourceOf = (blob: Blob): Source => ({ blob, size: blob.size });

export const sourceOfEntry = (blob: Blob, { index, size }: ZipEntry): Source => ({
  blob,
  packing: { kind: 'zip', entry: index },
  size,
});

async function* streamed(stream: ReadableStream<Uint8Array<ArrayBuffer>>): Chunks {
  const reader = stream.getReader();
  try {
    for (let chunk; (chunk = (await reader.read().catch(failToUnpack)).value);) yield chunk;
  } finally {
    reader.cancel().catch(() => undefined);
  }
}

/** The browser's own gzip is the faster, but refuses anything after the first member. */
async function* gunzipped(blob: Blob): Chunks {
  let given = 0;
  try {
    for await (const chunk of streamed(blob.stream().pipeThrough(new DecompressionStream('gzip')))) {
      given += chunk.length;
      yield chunk;
    }
  } catch {
    yield* skipping((await import('./formats/gzip')).inflateMembers(blob), given);
  }
}

async function* unpacked({ blob, packing }: Source): Chunks {
  const chunks =
    packing?.kind === 'zip'
      ? streamed(await (await import('./formats/zip')).streamEntry(blob, packing.entry))
      : gunzipped(blob);
  let total = 0;
  for await (const chunk of chunks) {
    checkSize('Its unpacked size', (total += chunk.length), LIMITS.unpackedBytes);
    yield chunk;
  }
}

export async function* skipping(chunks: Chunks, count: number): Chunks {
  for await (const chunk of chunks) {
    if (count < chunk.length) yield chunk.subarray(Math.max(0, count));
    count -= chunk.length;
  }
}

export const chunksOf = (source: Source, from = 0): Chunks =>
  source.packing ? skipping(unpacked(source), from) : slices(source.blob, from);

export function joinBytes(
  pieces: Uint8Array[],
  bufferFor = (length: number) => new ArrayBuffer(length),
): Uint8Array<ArrayBuffer> {
  const length = pieces.reduce((sum, piece) => sum + piece.length, 0);
  const joined = new Uint8Array(bufferFor(length), 0, length);
  let at = 0;
  for (const piece of pieces) {
    joined.set(piece, at);
    at += piece.length;
  }
  return joined;
}

export async function headOf(chunks: Chunks, most: number): Promise<Uint8Array<ArrayBuffer>> {
  const pieces = [];
  for await (const chunk of chunks) {
    pieces.push(chunk.subarray(0, most));
    if ((most -= chunk.length) <= 0) break;
  }
  return joinBytes(pieces);
}

/** For formats that are read by seeking. */
export async function blobOf(source: Source): Promise<Blob> {
  if (!source.packing) return source.blob;
  const pieces = [];
  let size = 0;
  for await (const chunk of chunksOf(source)) {
    checkSize('Its unpacked size', (size += chunk.length), LIMITS.convertedBytes, 'Unpack it first.');
    pieces.push(chunk);
  }
  return new Blob(pieces);
}
