import { contentHash } from '../engine/content-hash';
import { ROW_ID, type Table } from '../engine/table';
import { countOf } from '../lib/format';
import { NeedsConsent, runCell, seriesOf, type RunRequest } from './run-cell';

const NO_ROWS = 'This learns from the rows that have arrived when you run it. Run it once there are some.';
const OTHER_ROWS = 'The rows that this learned from have changed. It learns again only when you run it.';

/**
 * Runs a kind that `learns` on a copy of its live input as it was when the user last ran the cell. Its fingerprint is
 * that of its contents, so after a reload the same rows find the same fit.
 */
export async function runOnSnapshot(request: RunRequest): ReturnType<typeof runCell> {
  const inputs = new Map(request.inputs);
  const notes: string[] = [];
  for (const [name, input] of inputs) {
    if (!input.table.live) continue;
    const table = await copyOf(input.table, request);
    inputs.set(name, { ...input, table });
    notes.push(
      `It learned from the ${countOf(table.rowCount, 'row')} that had arrived by then. Run it again to take in later ones.`,
    );
  }
  const { outcome, tables } = await runCell({ ...request, inputs });
  return { outcome: { ...outcome, notes: [...notes, ...(outcome.notes ?? [])] }, tables };
}

async function copyOf({ name, relation, rowCount, columns }: Table, request: RunRequest): Promise<Table> {
  const { db, mayBeCostly: isAsked } = request;
  const { snapshots } = request.services.storage;
  const key = `${seriesOf(request)} ${name}`;
  const pinned = isAsked ? undefined : await snapshots.get(key);
  if (rowCount === 0) throw new NeedsConsent(NO_ROWS);
  const copy = await db.table(`from ${relation} order by ${ROW_ID} limit ${pinned?.rowCount ?? rowCount}`);
  const names = columns.map((column) => column.name);
  const fingerprint = `${await contentHash(db, copy, names)} ${JSON.stringify(names)}`;
  if (pinned && pinned.fingerprint !== fingerprint) throw new NeedsConsent(OTHER_ROWS);
  if (!pinned) await snapshots.update(key, () => ({ rowCount, fingerprint }));
  return { ...copy, name, fingerprint };
}
