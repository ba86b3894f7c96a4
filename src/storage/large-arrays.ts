import { nextTask } from '../lib/next-task';

// IndexedDB copies a value in one go, which freezes the page for as long as its arrays are large. As blobs
// they are copied a slice at a time.

const TYPES = { Float64Array, Float32Array, Uint32Array, Int32Array, Uint16Array, Uint8Array };
const SLICE_BYTES = 2 ** 21;

interface Packed {
  packedType: keyof typeof TYPES;
  bytes: Blob;
}

const isPlain = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;

/** A copy of the lists and plain objects in `value`, with all other objects put through `change`. */
async function mapLeaves(value: unknown, change: (leaf: object) => Promise<unknown> | undefined) {
  const waiting: (() => Promise<void>)[] = [];
  function copy(from: object): object {
    const to = (Array.isArray(from) ? [...(from as unknown[])] : { ...from }) as Record<string, unknown>;
    for (const [key, member] of Object.entries(to)) {
      if (typeof member !== 'object' || member === null) continue;
      if (Array.isArray(member) || (isPlain(member) && !(member.bytes instanceof Blob)))
        to[key] = copy(member);
      else waiting.push(async () => void (to[key] = (await change(member)) ?? member));
    }
    return to;
  }
  const result = copy({ value }) as { value: unknown };
  for (const step of waiting) await step();
  return result.value;
}

async function pack(array: ArrayBufferView, packedType: Packed['packedType']): Promise<Packed> {
  const bytes = new Uint8Array(array.buffer as ArrayBuffer, array.byteOffset, array.byteLength);
  const slices: Blob[] = [];
  for (let at = 0; at < bytes.length; at += SLICE_BYTES) {
    await nextTask();
    slices.push(new Blob([bytes.subarray(at, at + SLICE_BYTES)]));
  }
  return { packedType, bytes: new Blob(slices) };
}

export const packArrays = (value: unknown): Promise<unknown> =>
  mapLeaves(value, (leaf) => {
    const type = leaf.constructor.name as Packed['packedType'];
    const isLarge = ArrayBuffer.isView(leaf) && leaf.byteLength > SLICE_BYTES / 2;
    return isLarge && type in TYPES ? pack(leaf, type) : undefined;
  });

export const unpackArrays = (value: unknown): Promise<unknown> =>
  mapLeaves(value, (leaf) => {
    const { packedType, bytes } = leaf as Partial<Packed>;
    return packedType && bytes?.arrayBuffer().then((buffer) => new TYPES[packedType](buffer));
  });
