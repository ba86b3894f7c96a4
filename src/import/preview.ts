import { tableFromIPC } from 'apache-arrow';
import type { WorkerPool } from '../compute/pool';
import { toJson, valuesOf, type Value } from '../engine/values';
import type { Detected } from '../storage/import-report';
import type { Member, Request } from './member';
import type { ReaderPool } from './plan/survey-all';
import { planTable, type TablePlan } from './plan/table';
import { withReaderPool } from './reader-pool';

/** How the first rows come out. It goes by the start of the file alone, so the whole may yet differ. */
export interface Preview extends Pick<TablePlan, 'detected' | 'notices' | 'question'> {
  rows: (string | null)[][];
  /** Rows that are left out have notices of their own. */
  unreadValues: number;
}

const PREVIEW_BYTES = 300_000;
const PREVIEW_ROWS = 8;
/** Opening a workbook or an archive reads all of it. */
const MOST_LOOKED_AT_BYTES = 5e6;

const isText = ({ name }: File): boolean => /\.(csv|tsv|txt|log|dat)$/i.test(name);

const textOf = (value: Value) => (value === null || typeof value === 'string' ? value : toJson(value));

export async function previewWith(pool: ReaderPool, request: Request): Promise<Preview> {
  const reader = pool.readers[0]!;
  const { detected, notices, question, tasks } = await planTable(
    { ...pool, mostBytes: PREVIEW_BYTES },
    request,
  );
  await reader.begin(tasks[0]!);
  const { arrow, unreadValues } = (await reader.nextBatch())!;
  const table = tableFromIPC(arrow).slice(0, PREVIEW_ROWS);
  const columns = detected.columns.map(({ type }, at) => {
    const texts = valuesOf(table.getChildAt(at + 1)!).map(textOf);
    return type === 'text' ? texts : texts.map((text) => text?.replace('T', ' ') ?? null);
  });
  const rows = Array.from({ length: table.numRows }, (_, row) =>
    columns.map((column) => column[row] ?? null),
  );
  return { detected, notices, question, rows, unreadValues };
}

export const previewTable = (workers: WorkerPool, request: Request, signal: AbortSignal): Promise<Preview> =>
  withReaderPool(workers, 0, signal, (pool) => previewWith(pool, request));

/** For each file that holds one table and can be opened: that table, and what its start suggests. */
export function previewTables(
  workers: WorkerPool,
  files: File[],
  signal: AbortSignal,
): Promise<({ member: Member; detected: Detected } | undefined)[]> {
  return withReaderPool(workers, 0, signal, async (pool) => {
    const look = async (file: File) => {
      const [member, other] = await pool.readers[0]!.open(file, file.name);
      if (!member || other) return undefined;
      const { detected } = await planTable({ ...pool, mostBytes: PREVIEW_BYTES }, { member, options: {} });
      return { member, detected };
    };
    const found = [];
    for (const file of files)
      found.push(
        file.size > MOST_LOOKED_AT_BYTES && !isText(file)
          ? undefined
          : await look(file).catch(() => undefined),
      );
    return found;
  });
}
