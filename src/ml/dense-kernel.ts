import wasm from '../kernels/dense';
import { startKernel, type Layout } from '../lib/kernel';

export type Loss = 'softmaxLoss' | 'hingeLoss' | 'squaredLoss';

/** See workers/kernels/dense.ts. */
interface DenseKernel extends Record<
  Loss,
  (z: number, m: number, n: number, y: number, weights: number) => number
> {
  multiply(
    a: number,
    down: number,
    across: number,
    b: number,
    c: number,
    m: number,
    k: number,
    n: number,
  ): void;
  dots(a: number, b: number, c: number, m: number, k: number, n: number): void;
  activate(at: number, count: number, keep: number, noise: number): void;
  gate(gradient: number, activations: number, count: number, keep: number): void;
  adam(weights: number, gradient: number, means: number, squares: number, count: number, rate: number): void;
}

export const startDenseKernel = <L extends Layout>(layout: L) => startKernel<DenseKernel, L>(wasm, layout);
