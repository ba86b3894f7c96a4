import type { Finding, Output } from '../../runtime/contract';

// A note computes nothing.

export const plan = (): null => null;
export const run = (): Promise<Output<null>> => Promise.resolve({ result: null });
export const finding = (): Finding => ({ finding: '' });
