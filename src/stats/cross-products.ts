import wasm from '../kernels/moments';
import { roundUp, startKernel } from '../lib/kernel';

/** See workers/kernels/moments.ts. */
interface MomentsKernel {
  centre(column: number, rows: number, line: number): number;
  products(block: number, width: number, line: number, out: number): void;
}

/** Few enough rows that several columns stay in the nearest cache. */
export const BLOCK_ROWS = 504;

/** Makes a function that gives a block's column means, and the summed products of deviations from them. */
export function crossProducts(columnCount: number) {
  const width = roundUp(columnCount, 4);
  const layout = { block: [Float64Array, width * BLOCK_ROWS], sums: [Float64Array, width * width] } as const;
  const { kernel, views } = startKernel<MomentsKernel, typeof layout>(wasm, layout);
  const { block, sums } = views;
  const line = 8 * BLOCK_ROWS;
  const productOf = (earlier: number, later: number): number => sums[later * width + earlier]!;

  return (columns: Float64Array[]) => {
    const means = columns.map((column, index) => {
      block.set(column, index * BLOCK_ROWS);
      return kernel.centre(block.byteOffset + index * line, column.length, line);
    });
    kernel.products(block.byteOffset, width, line, sums.byteOffset);
    return { means, productOf };
  };
}
