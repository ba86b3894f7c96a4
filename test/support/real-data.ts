import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { fromRoot } from '../../scripts/lib/paths.mjs';

const folder = fromRoot(process.env.LAUTER_DATA ?? '../shared/data');

export const realFile = (path) => resolve(folder, path);
export const hasRealData = existsSync(folder);
export const NO_REAL_DATA = 'the real data folder is absent; set LAUTER_DATA';

/** For `beforeEach` in Vitest: reports the tests on real files as skipped, with the reason. */
export const needsRealData = ({ skip }) => skip(!hasRealData, NO_REAL_DATA);
