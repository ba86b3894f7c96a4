import { chart } from './chart';
import type { CellKind } from './contract';
import { correlation } from './correlation';
import { note } from './note';
import { profile } from './profile';
import { sql } from './sql';

/** Every kind of cell, in the order of the menu. */
export const KINDS: readonly CellKind[] = [profile, chart, correlation, sql, note];
