import { inBackground } from '../lib/abort';
import type { Definition, Engine } from './engine';
import { ident } from './sql';
import { foldName, ROW_ID, type Table } from './table';

/** Keeps the names that the user's SQL sees: a view without `ROW_ID` for each table. */
export class Catalog {
  private readonly published = new Map<string, { relation: string; definition: Definition }>();

  constructor(private readonly engine: Engine) {}

  /** Makes these the only names. Any query that is queued after this call sees them. */
  publish(tables: readonly Table[]): void {
    const wanted = new Map(tables.map((table) => [foldName(table.name), table]));
    for (const [name, { relation, definition }] of this.published) {
      if (wanted.get(name)?.relation === relation) continue;
      this.published.delete(name);
      inBackground(
        this.engine.forget([definition], (database) => database.run(`drop view if exists ${ident(name)}`)),
      );
    }
    for (const [name, table] of wanted) {
      if (this.published.has(name)) continue;
      const sql = `create or replace view ${ident(table.name)} as select * exclude (${ROW_ID}) from ${table.relation}`;
      const definition: Definition = (database) => database.run(sql);
      this.published.set(name, { relation: table.relation, definition });
      inBackground(this.engine.define(definition));
    }
  }
}
