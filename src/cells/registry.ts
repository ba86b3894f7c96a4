import type { CellKind } from './contract';
import { chart } from './chart';
import { cluster } from './cluster';
import { correlation } from './correlation';
import { embedding } from './embedding';
import { note } from './note';
import { pca } from './pca';
import { prepare } from './prepare';
import { profile } from './profile';
import { sql } from './sql';

/** Every kind of cell, in the order of the menu. */
export const KINDS: readonly CellKind[] = [
  prepare,
  profile,
  chart,
  correlation,
  cluster,
  pca,
  embedding,
  sql,
  note,
];
