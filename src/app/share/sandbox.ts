import { Engine } from '../../engine/engine';
import { inlineSql, type InlineTable } from '../../engine/inline-table';
import { mountParts } from '../../engine/mount';
import { Scope } from '../../engine/scope';
import { ROW_ID, type Table } from '../../engine/table';
import { inBackground } from '../../lib/abort';
import { hashOf, randomId } from '../../lib/hash';
import { withOptions } from '../../notebook/edits';
import type { Source } from '../../notebook/link';
import type { Cell } from '../../notebook/schema';
import { readPart } from '../../storage/parts';
import type { StoredTable } from '../../storage/tables';
import { sampleOf } from '../../studies/samples';
import { Runner } from '../run/runner';
import type { Binding } from '../sources/fit-notebook';
import { mappedColumns } from '../sources/mapping';

/** One of the reader's tables, which they have agreed to run a link on. */
export interface Grant extends Binding {
  record: StoredTable;
}

/** Whether a link brings the table's rows with it. */
export const isCarried = ({ sample, values }: Source): boolean =>
  sample !== undefined || values !== undefined;

/** Keeps a link's cells away from the reader's stored streams and logs: a live table only replays, and alerts get a log apart. */
export function confined(cell: Cell): Cell {
  if (cell.kind === 'alerts' && !String(cell.log).startsWith('link-'))
    return withOptions(cell, { log: `link-${hashOf(cell)}` });
  const takesFiles = cell.kind === 'live' && (cell.source ?? 'replay') !== 'replay';
  return takesFiles ? withOptions(cell, { source: 'replay', stream: undefined }) : cell;
}

export async function rowsOf({ sample, columns, values }: Source): Promise<InlineTable> {
  return sample === undefined ? { columns, values: values! } : sampleOf(sample).make();
}

/**
 * Runs a link in an engine of its own. That holds only the link's tables and those that the reader has
 * granted, so no SQL, however it spells a name, can read any other.
 */
export class Sandbox {
  readonly engine = new Engine();
  readonly runner = new Runner(this.engine);
  private readonly life = new AbortController();
  private readonly scope = new Scope(this.engine, { signal: this.life.signal });

  async mount(sources: Source[], grants: Grant[]): Promise<Table[]> {
    const tables: Table[] = [];
    for (const source of sources.filter(isCarried)) {
      const relation = await this.scope.table(inlineSql(await rowsOf(source)));
      // A link's word for its rows is not taken, or it could be served another table's remembered fits.
      const fingerprint = source.sample === undefined ? randomId() : hashOf(source.sample);
      tables.push({ ...relation, name: source.name, fingerprint });
    }
    for (const { record, wanted, mapping } of grants) {
      const parts = await Promise.all(record.parts.map(readPart));
      this.life.signal.throwIfAborted();
      const { relation, rowCount } = await mountParts(this.engine, parts);
      const selected = [ROW_ID, ...mappedColumns(wanted, mapping)];
      const view = await this.scope.view(`select ${selected.join(', ')} from ${relation}`, rowCount);
      tables.push({ ...view, name: wanted.name, fingerprint: hashOf([record.parts, selected]) });
    }
    return tables;
  }

  close(): void {
    this.life.abort();
    this.runner.update([], []);
    inBackground(this.engine.forget([], (database) => Promise.resolve(database.stop())));
  }
}
