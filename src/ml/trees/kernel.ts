import wasm from '../../kernels/trees';
import { startKernel, type Layout } from '../../lib/kernel';

/** See workers/kernels/trees.ts. */
export interface TreeKernel {
  attach(bins: number, stride: number, rows: number, spare: number, pairs: number): void;
  keepColumns(columns: number, count: number): void;
  histogram(from: number, to: number, out: number): void;
  partition(from: number, to: number, feature: number, bin: number): number;
  settle(
    from: number,
    to: number,
    feature: number,
    bin: number,
    low: number,
    high: number,
    scores: number,
  ): void;
  attachSearch(
    labels: number,
    table: number,
    totals: number,
    lefts: number,
    present: number,
    places: number,
  ): void;
  splitBin(): number;
  openValues(from: number, to: number): void;
  searchValues(from: number, to: number, feature: number, leastWeight: number): number;
  openClasses(from: number, to: number): number;
  searchClasses(from: number, to: number, feature: number, leastRows: number, entropy: boolean): number;
}

export const startTreeKernel = <L extends Layout>(layout: L) => startKernel<TreeKernel, L>(wasm, layout);
