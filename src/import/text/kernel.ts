import wasm from '../../kernels/scan';

type Constant = 'MOST_CELLS' | 'MOST_RECORDS' | 'RECORDS' | 'STARTS' | 'ENDS' | 'IS_ESCAPED' | 'SHAPES';

interface Exports extends Record<
  Constant | 'WITH_POINT' | 'WITH_COMMA' | 'TEXT' | 'next' | 'lines',
  { value: number }
> {
  memory: WebAssembly.Memory;
  configure(separator: number, quote: number, escape: number, length: number, isLast: boolean): void;
  scan(from: number, until: number, most: number, width: number, stride: number): number;
}

/** The fields of the records that were scanned last. The next scan on this thread overwrites them. */
export interface Cells {
  records: Int32Array;
  starts: Int32Array;
  ends: Int32Array;
  isEscaped: Uint8Array;
  /** `WORD` for whatever is not a plain number or date. */
  shapes: Uint16Array;
  /** Under a decimal point, and under a decimal comma. */
  values: [Float64Array, Float64Array];
}

export const LF = 10;
const [PAGE_BYTES, SPARE_BYTES] = [65_536, 32];

/** workers/kernels/scan.ts. All the scanners of a thread share one, since each instance reserves much address space. */
class Kernel {
  readonly exports = new WebAssembly.Instance(new WebAssembly.Module(wasm)).exports as unknown as Exports;
  cells = this.viewCells();
  private loaded?: Uint8Array;

  load(bytes: Uint8Array): void {
    if (this.loaded === bytes) return;
    const { memory, TEXT } = this.exports;
    const lacking = TEXT.value + bytes.length + SPARE_BYTES - memory.buffer.byteLength;
    if (lacking > 0) {
      memory.grow(Math.ceil(lacking / PAGE_BYTES));
      this.cells = this.viewCells();
    }
    const text = new Uint8Array(memory.buffer, TEXT.value, bytes.length + SPARE_BYTES);
    text.set((this.loaded = bytes));
    text.fill(LF, bytes.length);
  }

  private viewCells(): Cells {
    const {
      memory,
      MOST_CELLS,
      MOST_RECORDS,
      RECORDS,
      STARTS,
      ENDS,
      IS_ESCAPED,
      SHAPES,
      WITH_POINT,
      WITH_COMMA,
    } = this.exports;
    const [{ buffer }, count] = [memory, MOST_CELLS.value];
    return {
      records: new Int32Array(buffer, RECORDS.value, 6 * MOST_RECORDS.value),
      starts: new Int32Array(buffer, STARTS.value, count),
      ends: new Int32Array(buffer, ENDS.value, count),
      isEscaped: new Uint8Array(buffer, IS_ESCAPED.value, count),
      shapes: new Uint16Array(buffer, SHAPES.value, count),
      values: [
        new Float64Array(buffer, WITH_POINT.value, count),
        new Float64Array(buffer, WITH_COMMA.value, count),
      ],
    };
  }
}

let shared: Kernel | undefined;

export const sharedKernel = (): Kernel => (shared ??= new Kernel());
