import { buildKernels } from './lib/kernels.mjs';

await buildKernels();
