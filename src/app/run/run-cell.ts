import type { Outcome, RunContext } from '../../cells/contract';
import { mapTables, type ValidCell } from '../../cells/read-cell';
import type { Scope } from '../../engine/scope';
import type { Liveness, Table } from '../../engine/table';
import { hashOf } from '../../lib/hash';
import { keepFit, recallFit } from '../../storage/fits';
import type { CellRun } from './state';

/** Thrown through a cell's `run` when it reaches costly work that the user has not asked for. */
export class NeedsConsent extends Error {}

export interface Input {
  table: Table;
  /** The `result` of the cell that made it. */
  result?: unknown;
}

export interface RunRequest {
  name: string;
  cell: ValidCell;
  inputs: ReadonlyMap<string, Input>;
  db: Scope;
  signal: AbortSignal;
  mayBeCostly: boolean;
  keep: RunContext['keep'];
  report: (news: Pick<CellRun, 'progress' | 'preview'>) => void;
}

/** Runs one cell, and names the relations that it made. */
export async function runCell(
  request: RunRequest,
): Promise<{ outcome: Outcome; tables: Record<string, Table> }> {
  const { name, cell } = request;
  // Remembered work is written while the cell publishes its tables.
  const writes: Promise<void>[] = [];
  const outcome = await cell.kind.run(cell.spec, contextOf(request, writes));
  await Promise.all(writes);
  // Tables stand here by content and not by name, so that a rename loses no remembered work.
  const spec = {
    ...cell.spec,
    ...mapTables(cell, (table) => request.inputs.get(table)?.table.fingerprint ?? table),
  };
  const relations = Object.entries({ ...(outcome.rows && { rows: outcome.rows }), ...outcome.tables });
  const tables = relations.map(([what, { relation, columns, rowCount }]): [string, Table] => {
    const fingerprint = hashOf([cell.kind.id, spec, outcome.dependsOn, what]);
    const live = livenessOf(request, outcome, what);
    return [
      what,
      { relation, columns, rowCount, fingerprint, live, name: what === 'rows' ? name : `${name}_${what}` },
    ];
  });
  return { outcome, tables: Object.fromEntries(tables) };
}

export const liveTables = (inputs: RunRequest['inputs']): Table[] =>
  [...inputs.values()].flatMap(({ table }) => (table.live ? table : []));

/** What the cell is about, whichever rows have arrived so far. */
export function seriesOf({ cell, inputs }: Pick<RunRequest, 'cell' | 'inputs'>): string {
  const sources = mapTables(cell, (name) => {
    const table = inputs.get(name)?.table;
    return table?.live?.series ?? table?.fingerprint ?? name;
  });
  return hashOf([cell.kind.id, { ...cell.spec, ...sources }]);
}

function livenessOf(request: RunRequest, { live }: Outcome, what: string): Liveness | undefined {
  if (live) return { series: hashOf([live.series, what]), onlyGrows: live.onlyGrows && what === 'rows' };
  if (liveTables(request.inputs).length === 0) return undefined;
  return { series: hashOf([seriesOf(request), what]), onlyGrows: false };
}

function contextOf(
  { name, cell, inputs, db, signal, mayBeCostly, keep, report }: RunRequest,
  writes: Promise<void>[],
): RunContext {
  const input = (table: string): Input => {
    const found = inputs.get(table);
    if (!found)
      throw new Error(`There is no table "${table}". Choose another, add its file, or undo its deletion.`);
    return found;
  };
  const fingerprints = [...inputs.values()].map(({ table }) => table.fingerprint);
  return {
    name,
    db,
    signal,
    keep,
    table: (table) => input(table).table,
    resultBehind: (table) => input(table).result,
    progress: (doing, share) => report({ progress: { doing, share } }),
    preview: (preview) => report({ preview }),
    async remember<T>({ key, costly }: { key: unknown; costly?: boolean }, compute: () => Promise<T>) {
      const fullKey = hashOf([BUILD_ID, cell.kind.id, fingerprints, key]);
      // A cache that is full or broken costs time, never a result.
      const known = await recallFit(fullKey).catch(() => undefined);
      if (known !== undefined) return known as T;
      if (costly && !mayBeCostly) throw new NeedsConsent();
      const value = await compute();
      signal.throwIfAborted();
      // Results of live rows are never asked for again, and would push the models out of the cache.
      if (liveTables(inputs).length === 0) writes.push(keepFit(fullKey, value).catch(() => undefined));
      return value;
    },
  };
}
