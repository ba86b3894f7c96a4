import wasm from '../../kernels/kmeans';

/** The exports of workers/kernels/kmeans.ts, where each is described. */
interface Kernel {
  memory: WebAssembly.Memory;
  heapStart(): number;
  assign(data: number, rows: number, width: number, centres: number, k: number, labels: number): void;
  relabel(labels: number, sides: number, rows: number, parent: number, child: number): void;
  tally(data: number, rows: number, width: number, centres: number, labels: number, sums: number): void;
  nearer(data: number, rows: number, width: number, point: number, known: number, out: number): number;
  squaredSilhouettes(
    data: number,
    rows: number,
    width: number,
    means: number,
    k: number,
    labels: number,
    shapes: number,
  ): number;
  distancesToTile(data: number, rows: number, width: number, first: number, out: number): void;
  tileSilhouettes(
    distances: number,
    rows: number,
    first: number,
    labels: number,
    k: number,
    sizes: number,
    sums: number,
    out: number,
  ): void;
}

type View<T> = { new (buffer: ArrayBuffer, at: number, length: number): T; BYTES_PER_ELEMENT: number };

const PAGE = 65_536;
const ALIGNMENT = 64;

export const kernel = new WebAssembly.Instance(new WebAssembly.Module(wasm)).exports as unknown as Kernel;

let top = kernel.heapStart();

/** Takes zeroed memory from a stack, until the enclosing `scoped` ends. */
export function allocate(bytes: number): number {
  const at = Math.ceil(top / ALIGNMENT) * ALIGNMENT;
  const missing = at + bytes - kernel.memory.buffer.byteLength;
  if (missing > 0) kernel.memory.grow(Math.ceil(missing / PAGE));
  top = at + bytes;
  return view(Uint8Array, at, bytes).fill(0).byteOffset;
}

export function store(values: Float32Array | Uint8Array): number {
  const at = allocate(values.byteLength);
  view(Uint8Array, at, values.byteLength).set(
    new Uint8Array(values.buffer, values.byteOffset, values.byteLength),
  );
  return at;
}

/** Valid only until the next `allocate`, which may move the memory. */
export function view<T>(Type: View<T>, at: number, length: number): T {
  return new Type(kernel.memory.buffer, at, length);
}

/** Frees whatever `work` allocates. */
export function scoped<T>(work: () => T): T {
  const mark = top;
  try {
    return work();
  } finally {
    top = mark;
  }
}
