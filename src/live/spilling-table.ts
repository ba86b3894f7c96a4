import type { Engine } from '../engine/engine';
import { GrowingTable } from '../engine/growing-table';
import { mountParts, type Mount } from '../engine/mount';
import { Queries } from '../engine/queries';
import type { Column } from '../engine/table';
import { inBackground, messageOf } from '../lib/abort';
import type { Parts } from '../storage/parts';
import type { Part } from '../storage/records';
import { FULL_PART_VALUES, joinIntoPart, partsToKeep } from './join-part';

const MOST_LOOSE_BYTES = 1e6;

/** Some of the rows, in memory or on disk. */
interface Holder {
  relation: string;
  release: () => Promise<void>;
}
type OnDisk = Holder & Part;

const unionOf = (holders: Holder[]) =>
  holders.map(({ relation }) => `from ${relation}`).join(' union all by name ');

/**
 * Results for the rows of a live table, which keep their row ids. All but the latest move to disk, so that memory
 * stays level. The files end with the table: a reload computes the results again.
 */
export class SpillingTable {
  /** Why the last write failed, until one succeeds. */
  problem?: string;
  private readonly life = new AbortController();
  private parts: OnDisk[] = [];
  /** Rows are added to the last. The others are full, and wait to be written. */
  private loose: GrowingTable[];
  /** Views from before the last `append` may still read these. */
  private replaced: Holder[] = [];
  private spill?: Promise<void>;
  private written?: { part: OnDisk; replaces: Holder[] };

  constructor(
    private readonly engine: Engine,
    private readonly files: Parts,
    private readonly columns: Pick<Column, 'name' | 'type'>[],
    private readonly mostLooseBytes = MOST_LOOSE_BYTES,
  ) {
    this.loose = [new GrowingTable(engine, columns)];
  }

  /** All rows so far. It can be read until the second `append` from now. */
  get sql(): string {
    return unionOf([...this.parts, ...this.loose]);
  }

  /** `arrow` is an IPC stream with `ROW_ID`. */
  async append(arrow: Uint8Array): Promise<void> {
    this.adoptWritten();
    const newest = this.loose.at(-1)!;
    await newest.append({ arrow });
    if (this.spill || newest.bytes < this.mostLooseBytes || this.life.signal.aborted) return;
    // Rows that cannot be written, as to a full disk, stay in memory and are tried again with the next lot.
    this.spill = this.write([...this.loose]).catch((error: unknown) => {
      this.spill = undefined;
      this.problem = messageOf(error);
    });
    this.loose.push(new GrowingTable(this.engine, this.columns));
  }

  /** Resolves when no part is being written. */
  async settled(): Promise<void> {
    await this.spill;
  }

  async release(): Promise<void> {
    this.life.abort();
    await this.spill;
    this.adoptWritten();
    await Promise.all([...this.parts, ...this.loose, ...this.replaced].map((holder) => holder.release()));
  }

  private adoptWritten(): void {
    for (const holder of this.replaced.splice(0)) inBackground(holder.release());
    if (!this.written) return;
    const { part, replaces } = this.written;
    const stays = (holder: Holder) => !replaces.includes(holder);
    [this.parts, this.loose] = [[...this.parts.filter(stays), part], this.loose.filter(stays)];
    this.replaced = replaces;
    this.spill = this.written = undefined;
  }

  private async write(full: GrowingTable[]): Promise<void> {
    const { columns } = this;
    const { newRows } = await new Queries(this.engine).row<{ newRows: number }>(
      `select count(*) as "newRows" from (${unionOf(full)})`,
    );
    const absorbed = this.parts.slice(partsToKeep(this.parts, newRows, FULL_PART_VALUES / columns.length));
    const parts = absorbed.map((part) => ({ ...part, shift: 0 }));
    const chunks = full.flatMap((table) => table.copyChunks());
    const part = await joinIntoPart(this.files, { columns, parts, chunks }, this.life.signal);
    this.written = { part: await this.mount(part), replaces: [...absorbed, ...full] };
    this.problem = undefined;
  }

  private async mount(part: Part): Promise<OnDisk> {
    let mount: Mount | undefined;
    const release = async () => {
      await mount?.unmount();
      await this.files.delete(part);
    };
    try {
      mount = await mountParts(this.engine, [await this.files.read(part)]);
      return { ...part, relation: mount.relation, release };
    } catch (error) {
      await release();
      throw error;
    }
  }
}
