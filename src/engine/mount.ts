import { emptyBeforeValues, withoutTypes } from './empty-columns';
import type { Definition, Engine } from './engine';
import { markFinite } from './finite-columns';
import { FILE_PREFIX } from './locked-database';
import { Scope } from './scope';
import { ident, literal } from './sql';
import { PART_TABLE, ROW_ID, type Relation } from './table';
import { widenedSql } from './widen';

export interface PartFile {
  content: File | Uint8Array;
  rowCount: number;
}

export interface Mount extends Relation {
  unmount: () => Promise<void>;
}

let attachedCount = 0;

/** Attaches finished database files read-only, as one relation whose row ids run on from part to part. */
export async function mountParts(engine: Engine, parts: readonly PartFile[]): Promise<Mount> {
  const scope = new Scope(engine);
  const attachments = parts.map((part) => attachment(engine, part));
  const unmount = async () => {
    await scope.release();
    for (const { detach } of attachments) await detach();
  };
  try {
    for (const { attach } of attachments) await attach();
    const tables = attachments.map(({ alias }) => `${alias}.${ident(PART_TABLE)}`);
    let rowCount = 0;
    const starts = parts.map((part) => (rowCount += part.rowCount) - part.rowCount);
    const unite = (empty: string[][] = []) => {
      const selects = tables.map((table, at) => {
        const rows = `(select ${withoutTypes(empty[at] ?? [])} from ${table})`;
        return `select * replace (${ROW_ID} + ${starts[at]} as ${ROW_ID}) from ${empty[at]?.length ? rows : table}`;
      });
      return scope.view(selects.join('\nunion all by name '), rowCount);
    };
    const united = await unite();
    const empty = await emptyBeforeValues(scope, tables, united.columns);
    const stored = empty.flat().length > 0 ? await unite(empty) : united;
    // A part can hold a typed file's own values and types.
    const wide = widenedSql(stored.relation, stored.columns);
    const rows = await scope.withoutNaN(wide ? await scope.view(wide, rowCount) : stored);
    return { ...rows, columns: await markFinite(scope, rows), unmount };
  } catch (error) {
    await unmount();
    throw error;
  }
}

function attachment(engine: Engine, { content }: PartFile) {
  const alias = `part_${++attachedCount}`;
  const path = `${FILE_PREFIX}${alias}.duckdb`;
  const definition: Definition = async (database) => {
    await database.registerFile(path, content);
    await database.run(`attach ${literal(path)} as ${alias} (read_only)`);
  };
  return {
    alias,
    attach: () => engine.define(definition),
    detach: () =>
      engine.forget([definition], async (database) => {
        await database.run(`detach database if exists ${alias}`);
        await database.dropFile(path);
      }),
  };
}
