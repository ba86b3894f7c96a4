import { tableFromIPC } from 'apache-arrow';
import { readFileSync } from 'node:fs';
import { valuesOf } from '../../src/engine/values';
import { attemptOnePass } from '../../src/import/one-pass';
import { planTable } from '../../src/import/plan/table';
import { createReader } from '../../src/import/reader';

/** Stands in for the engines: a part is the list of its batches. */
async function write(readers, tasks) {
  const written = [];
  for (const task of tasks) {
    const receipts = [];
    await readers[0].begin(task);
    for (let batch; (batch = await readers[0].nextBatch());) receipts.push(batch);
    written.push({ receipts });
  }
  return written;
}

/** Reads each table of a file as an import does, but on this thread and without storing it. */
export async function readAll(content, options = {}, settings = {}) {
  const { name = 'file.csv', stretchBytes = 1e9, readerCount = 1, precedent, isCarriedOver } = settings;
  const pool = { readers: Array.from({ length: readerCount }, createReader), stretchBytes };
  const tables = [];
  for (const member of await pool.readers[0].open(new Blob([content]), name)) {
    const request = { member, options, precedent, isCarriedOver };
    const attempt = await attemptOnePass(pool, request, { write });
    const plan = await planTable({ ...pool, guesses: attempt?.guesses }, request);
    const confirmed = attempt?.confirmedBy(plan);
    const batches =
      confirmed?.receipts ?? (await write(pool.readers, plan.tasks)).flatMap(({ receipts }) => receipts);
    const names = plan.detected.columns.map((column) => column.name);
    const arrows = batches.map(({ arrow }) => tableFromIPC(arrow));
    const values = names.map((_, at) => arrows.flatMap((arrow) => valuesOf(arrow.getChildAt(at + 1))));
    const problems = [plan, ...batches].flatMap((holder) => holder.problems);
    const told = (level) => plan.notices.filter((notice) => notice.level === level).map(({ text }) => text);
    tables.push({
      ...plan,
      stem: member.stem,
      tookOnePass: confirmed !== undefined,
      names,
      types: plan.detected.columns.map((column) => column.type),
      rowCount: plan.rows,
      rows: values[0].map((_, row) => values.map((column) => column[row])),
      column: (wanted) => values[names.indexOf(wanted)],
      problems,
      warnings: told('warning'),
      notes: told('note'),
    });
  }
  return tables;
}

export const read = async (...given) => (await readAll(...given))[0];

/** Text in a single-byte code page. */
export function encodeAs(encoding, text) {
  const decoder = new TextDecoder(encoding);
  const letters = [
    ...decoder.decode(
      Uint8Array.from({ length: 256 }, (_, byte) => byte),
      { stream: true },
    ),
  ];
  return Uint8Array.from([...text], (letter) => letters.indexOf(letter));
}

export const readSample = (name, ...given) =>
  read(readFileSync(new URL(`samples/${name}`, import.meta.url)), ...given);

/** The options after taking the first offer. */
export const offered = ({ notices }) => notices.find(({ offer }) => offer).offer.options;
