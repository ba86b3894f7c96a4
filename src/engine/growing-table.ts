import type { Database } from './database';
import type { Definition, Engine } from './engine';
import { ident, nanAsGap } from './sql';
import { isFloat, ROW_ID, type Column } from './table';

let growingCount = 0;

/** An Arrow IPC stream with `ROW_ID`. With `firstRow`, its rows are numbered afresh from there. */
export interface Rows {
  arrow: Uint8Array;
  firstRow?: number;
}

export const columnsSql = (columns: Pick<Column, 'name' | 'type'>[]): string =>
  [`${ROW_ID} bigint`, ...columns.map(({ name, type }) => `${ident(name)} ${type}`)].join(', ');

/** Moves the rows of `from` to the end of `to`, by column name. With `firstRow` they are numbered from there. */
export function moveRowsSql(from: string, to: string, firstRow?: number): string {
  const id = firstRow === undefined ? ROW_ID : `row_number() over () - 1 + ${firstRow}`;
  return `insert into ${to} by name select * replace (${id} as ${ROW_ID}) from ${from}; drop table ${from}`;
}

/**
 * A table in memory to which adding rows costs the same however many it has. A `Relation` never changes,
 * so read it through a view that stops at a row id.
 */
export class GrowingTable {
  private readonly schema = `growing_${++growingCount}`;
  private readonly stored = `${this.schema}.stored_rows`;
  readonly relation = `${this.schema}.all_rows`;
  /** The size of all that was added, as Arrow. */
  bytes = 0;
  /** What a restarted engine is given again. */
  private readonly added: Rows[] = [];
  private readonly definition: Definition;
  private readonly created: Promise<void>;

  constructor(
    private readonly engine: Engine,
    columns: Pick<Column, 'name' | 'type'>[],
  ) {
    // A typed file can bring NaN, and statistics cannot vouch for rows that are yet to come.
    const read = columns.map(({ name, type }) =>
      isFloat({ type: type.toUpperCase() }) ? `${nanAsGap(ident(name))} as ${ident(name)}` : ident(name),
    );
    this.definition = async (database) => {
      await database.run(
        `create schema ${this.schema}; create table ${this.stored} (${columnsSql(columns)});
         create view ${this.relation} as select ${[ROW_ID, ...read].join(', ')} from ${this.stored}`,
      );
      for (const rows of this.added) await this.insert(database, rows);
    };
    this.created = engine.define(this.definition);
  }

  /** It cannot be cancelled, and any later query sees the rows. */
  async append(rows: Rows): Promise<void> {
    const appended = this.engine.enqueue(async (database) => {
      await this.insert(database, rows);
      this.added.push(rows);
      this.bytes += rows.arrow.length;
    });
    await Promise.all([this.created, appended]);
  }

  copyChunks(): Rows[] {
    return this.added.map((rows) => ({ ...rows, arrow: rows.arrow.slice() }));
  }

  release(): Promise<void> {
    return this.engine.forget([this.definition], (database) =>
      database.run(`drop schema if exists ${this.schema} cascade`),
    );
  }

  private async insert(database: Database, { arrow, firstRow }: Rows): Promise<void> {
    await database.insertArrow(arrow.slice(), { schema: this.schema, name: 'arriving' });
    await database.run(moveRowsSql(`${this.schema}.arriving`, this.stored, firstRow));
  }
}
