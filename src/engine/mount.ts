import type { Definition, Engine } from './engine';
import { markFinite } from './finite-columns';
import { FILE_PREFIX } from './locked-database';
import { Scope } from './scope';
import { ident, literal } from './sql';
import { ROW_ID, type Relation } from './table';
import { widenedSql } from './widen';

/** The one table in a part's database. Its first column is `ROW_ID`, counted from 0 within the part. */
export const PART_TABLE = 'part';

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
    let rowCount = 0;
    const selects: string[] = [];
    for (const [index, { alias, attach }] of attachments.entries()) {
      await attach();
      selects.push(
        `select * replace (${ROW_ID} + ${rowCount} as ${ROW_ID}) from ${alias}.${ident(PART_TABLE)}`,
      );
      rowCount += parts[index]!.rowCount;
    }
    const stored = await scope.view(selects.join('\nunion all by name '), rowCount);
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
