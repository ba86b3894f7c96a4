interface ArrayType<View> {
  new (buffer: ArrayBuffer, offset: number, length: number): View;
  BYTES_PER_ELEMENT: number;
}

export type Layout = Record<string, readonly [ArrayType<unknown>, number]>;

/** An array in a kernel's memory. Its `byteOffset` is the pointer that the kernel takes. */
type Views<L extends Layout> = { [Name in keyof L]: InstanceType<L[Name][0]> };

const PAGE = 65_536;
const modules = new Map<Uint8Array, WebAssembly.Module>();

/** Starts a kernel with zeroed arrays. All are laid out at once, since growing a memory detaches its views. */
export function startKernel<Exports, L extends Layout>(
  wasm: Uint8Array<ArrayBuffer>,
  layout: L,
): { kernel: Exports; views: Views<L> } {
  if (!modules.has(wasm)) modules.set(wasm, new WebAssembly.Module(wasm));
  const { exports } = new WebAssembly.Instance(modules.get(wasm)!);
  const memory = exports.memory as WebAssembly.Memory;
  const start = memory.buffer.byteLength;
  let end = start;
  const placed = Object.entries(layout).map(([name, [Type, length]]) => {
    const offset = end;
    end += Math.ceil((length * Type.BYTES_PER_ELEMENT) / 64) * 64;
    return { name, Type, offset, length };
  });
  try {
    memory.grow(Math.ceil((end - start) / PAGE));
  } catch (cause) {
    throw new Error('There is not enough memory for this model. Use fewer rows or columns.', { cause });
  }
  const views = placed.map(({ name, Type, offset, length }) => [
    name,
    new Type(memory.buffer, offset, length),
  ]);
  return { kernel: exports as Exports, views: Object.fromEntries(views) as Views<L> };
}

export const roundUp = (count: number, step: number): number => Math.ceil(count / step) * step;
