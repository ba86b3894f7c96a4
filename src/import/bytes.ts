export type Chunks = AsyncGenerator<Uint8Array<ArrayBuffer>, void>;

const CHUNK_BYTES = 1 << 21;

function unreadable(cause: unknown): never {
  throw new Error('It was moved or changed while it was being read. Add it again.', { cause });
}

export const bytesOf = async (blob: Blob): Promise<Uint8Array<ArrayBuffer>> =>
  new Uint8Array(await blob.arrayBuffer().catch(unreadable));

export async function* slices(blob: Blob, from: number): Chunks {
  const read = (at: number) => bytesOf(blob.slice(at, at + CHUNK_BYTES));
  let ahead = read(from);
  for (let at = from; at < blob.size; at += CHUNK_BYTES) {
    const chunk = await ahead;
    ahead = read(at + CHUNK_BYTES);
    // A reader that stops early never awaits it.
    ahead.catch(() => undefined);
    yield chunk;
  }
}

/** Each chunk overwrites the last, which spares a large file its whole size in fresh memory. */
export async function* passingChunks(blob: Blob, from: number): Chunks {
  let reader: ReadableStreamBYOBReader;
  try {
    reader = blob.slice(from).stream().getReader({ mode: 'byob' });
  } catch {
    // Not every browser can read a file into a given buffer.
    return yield* slices(blob, from);
  }
  try {
    for (let buffer = new ArrayBuffer(CHUNK_BYTES); ;) {
      const { value, done } = await reader.read(new Uint8Array(buffer)).catch(unreadable);
      if (done) return;
      yield value;
      buffer = value.buffer;
    }
  } finally {
    reader.cancel().catch(() => undefined);
  }
}

export const damaged = (cause?: unknown): Error =>
  new Error('It is damaged or cut short. Download or save it again.', { cause });

/** For what went wrong while unpacking. */
export function failToUnpack(cause: unknown): never {
  if (cause instanceof DOMException && /^Not(Readable|Found)Error$/.test(cause.name)) unreadable(cause);
  throw damaged(cause);
}
