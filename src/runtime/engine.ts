import { BREWING_MACROS } from '../brewing/macros';
import type { Launch } from '../engine/database';
import { Engine } from '../engine/engine';
import { GENERAL_MACROS } from '../engine/macros';

/** A macro's name and arguments are part of the released interface. */
export const MACROS: string[] = Object.entries({ ...GENERAL_MACROS, ...BREWING_MACROS }).map(
  ([signature, body]) => `create macro ${signature} as ${body}`,
);

/** An engine with Lauter's macros. Its DuckDB starts with the first task. */
export const createEngine = (launch: Launch): Engine => new Engine(launch, MACROS);
