import type { CellKind } from './contract';
import { note } from './note';
import { profile } from './profile';
import { sql } from './sql';

/** Every kind of cell, in the order of the menu. */
export const KINDS: readonly CellKind[] = [profile, sql, note];
