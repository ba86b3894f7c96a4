import { contentHash } from '../../engine/content-hash';
import { isPlainType, readTexts } from '../../engine/inline-table';
import { Queries } from '../../engine/queries';
import { foldName, type Table } from '../../engine/table';
import { MOST_EMBEDDED_VALUES, type Source } from '../../notebook/link';
import type { Notebook } from '../../notebook/schema';
import type { StoredTable } from '../../storage/tables';
import { sourceNames } from '../sources/source-names';
import { engine } from '../state/engine';
import { storedNames, useTableStore } from '../state/table-store';

export interface StoredSource {
  record: StoredTable;
  table: Table;
}

/** The stored tables that a notebook reads, and the names of those that it lacks. */
export function sourcesOf(notebook: Notebook): { present: StoredSource[]; missing: string[] } {
  const entries = useTableStore.getState().entries ?? [];
  const [present, missing]: [StoredSource[], string[]] = [[], []];
  for (const name of sourceNames(notebook, storedNames())) {
    const entry = entries.find(({ record }) => foldName(record.name) === foldName(name));
    if (entry?.table) present.push({ record: entry.record, table: entry.table });
    else missing.push(name);
  }
  return { present, missing };
}

const hashes = new Map<string, string>();

/** Reads every row, so it is remembered for as long as the page lives. */
export async function fingerprintOf(table: Table, columns: string[], signal?: AbortSignal): Promise<string> {
  const key = JSON.stringify([table.fingerprint, columns]);
  const hash = hashes.get(key) ?? (await contentHash(new Queries(engine, { signal }), table, columns));
  hashes.set(key, hash);
  return hash;
}

export const isEmbeddable = ({ rowCount, columns }: Table): boolean =>
  rowCount * columns.length <= MOST_EMBEDDED_VALUES && columns.every(({ type }) => isPlainType(type));

/** A sample that has had rows added is the user's own data. */
export const sampleIdOf = ({ source, parts }: StoredTable): string | undefined =>
  parts.length === 1 ? source.sample : undefined;

export async function describeSource(
  { record, table }: StoredSource,
  embed: boolean,
  signal: AbortSignal,
): Promise<Source> {
  return {
    name: table.name,
    columns: table.columns.map(({ name, type }) => ({ name, type })),
    rowCount: table.rowCount,
    fingerprint: await fingerprintOf(
      table,
      table.columns.map(({ name }) => name),
      signal,
    ),
    sample: sampleIdOf(record),
    values: embed ? await readTexts(new Queries(engine, { signal }), table) : undefined,
  };
}
