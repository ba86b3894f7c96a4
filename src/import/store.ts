import { foldName, type Column } from '../engine/table';
import { listOf } from '../lib/format';
import { randomId } from '../lib/hash';
import { deletePart } from '../storage/parts';
import { recordTable, updateTable, type StoredTable } from '../storage/tables';
import { TYPE_NAMES } from './labels';
import type { Loaded } from './load-table';
import type { Member, Request } from './member';
import type { ColumnType, Precedent } from './options';
import { warning, type ImportReport, type Notice } from './report';
import { bytesOf } from './source';

/** Up to this size a file is kept, so that it can be read again in another way. */
const MOST_COPIED_BYTES = 50e6;
const MOST_REPORTS = 20;

async function recording(loaded: Loaded, record: () => Promise<StoredTable>): Promise<StoredTable> {
  try {
    return await record();
  } catch (error) {
    await Promise.all(loaded.parts.map(deletePart));
    throw error;
  }
}

async function contentsOf(file: File, { request, parts, report }: Loaded) {
  const { encoding, separator, quoting, decimalMark, dateOrder } = report;
  const columns = report.columns.map(({ name, type }) => ({ name, type }));
  const copy = file.size <= MOST_COPIED_BYTES ? new Blob([await bytesOf(file)]) : undefined;
  return {
    parts,
    source: { fileName: file.name, bytes: file.size, path: request.member.path, copy },
    options: request.options,
    precedent: { columns, encoding, separator, quoting, decimalMark, dateOrder },
    reports: [report],
  };
}

export const addTable = (name: string, file: File, loaded: Loaded): Promise<StoredTable> =>
  recording(loaded, async () =>
    recordTable({ id: randomId(), name, storedAt: Date.now(), ...(await contentsOf(file, loaded)) }),
  );

function changedColumns(before: Precedent['columns'], after: Precedent['columns']): Notice[] {
  const now = new Map(after.map(({ name, type }) => [foldName(name), type]));
  const gone = before.filter(({ name }) => !now.has(foldName(name))).map(({ name }) => name);
  const asText = before.filter(({ name, type }) => type !== 'text' && now.get(foldName(name)) === 'text');
  return [
    ...(gone.length > 0 ? [warning(`The table no longer has ${listOf(gone)}.`)] : []),
    ...asText.map(({ name, type }) => warning(`${name} was “${TYPE_NAMES[type]}”, and is now text.`)),
  ];
}

const withNotices = (report: ImportReport, notices: Notice[]) => ({
  ...report,
  notices: [...report.notices, ...notices],
});

/** Gives a table other rows. It keeps its old ones until the new are whole. */
export function replaceRows(id: string, file: File, loaded: Loaded): Promise<StoredTable> {
  return recording(loaded, async () => {
    const contents = await contentsOf(file, loaded);
    return updateTable(id, (table) => {
      const isSameFile = table.source.fileName === file.name && table.source.bytes === file.size;
      const changes = changedColumns(
        isSameFile ? [] : (table.precedent?.columns ?? []),
        contents.precedent.columns,
      );
      return { ...table, ...contents, reports: [withNotices(loaded.report, changes)] };
    });
  });
}

/** For a table that did not come from a file. */
const precedentOf = (columns: Column[]): Precedent => ({
  columns: columns.map(({ name, kind }) => ({ name, type: kind === 'other' ? 'text' : kind })),
});

/** How to read rows for `appendRows`: by the table's rules, with or without a header. */
export function requestToAppend(record: StoredTable, columns: Column[], member: Member): Request {
  const { options = {}, precedent = precedentOf(columns) } = record;
  const { missing, types, decimalMark, dateOrder, totalsRow } = options;
  return { member, options: { missing, types, decimalMark, dateOrder, totalsRow }, precedent };
}

/** What the engine makes of a column whose parts differ in type. */
function widened(a: ColumnType, b: ColumnType): ColumnType {
  const both = (one: ColumnType, other: ColumnType) =>
    (a === one && b === other) || (a === other && b === one);
  return a === b
    ? a
    : both('integer', 'decimal')
      ? 'decimal'
      : both('date', 'timestamp')
        ? 'timestamp'
        : 'text';
}

function withRows(table: StoredTable, { parts, report, request }: Loaded): StoredTable {
  const { precedent = request.precedent!, reports = [] } = table;
  const names = (of?: Precedent) => of?.columns.map(({ name }) => name).join('\0');
  if (names(precedent) !== names(request.precedent))
    throw new Error('The table was replaced meanwhile. Add the rows again.');
  const added = new Map(report.columns.map(({ name, type }) => [foldName(name), type]));
  const columns = precedent.columns.map(({ name, type }) => ({
    name,
    type: widened(type, added.get(foldName(name))!),
  }));
  const notices = changedColumns(precedent.columns, columns);
  const isRepeat = reports.some(
    ({ file, bytes, rows }) => file === report.file && bytes === report.bytes && rows === report.rows,
  );
  if (isRepeat)
    notices.push(
      warning('A file of this name and size was added before, so its rows may now be there twice.'),
    );
  const { decimalMark = report.decimalMark, dateOrder = report.dateOrder } = precedent;
  return {
    ...table,
    parts: [...table.parts, ...parts],
    precedent: { ...precedent, columns, decimalMark, dateOrder },
    reports: [
      ...reports.slice(0, 1),
      ...reports.slice(1).slice(2 - MOST_REPORTS),
      withNotices(report, notices),
    ],
  };
}

/** Adds rows as new parts. What `amend` adds to the record is written with them, and if it throws nothing is. */
export function appendRows(
  id: string,
  loaded: Loaded,
  amend = (table: StoredTable) => table,
): Promise<StoredTable> {
  return recording(loaded, () => updateTable(id, (table) => amend(withRows(table, loaded))));
}
