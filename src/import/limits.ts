import { formatBytes, formatCount } from '../lib/format';

export const LIMITS = {
  columns: 5_000,
  rowBytes: 16e6,
  unpackedBytes: 20e9,
  /** The XML of a workbook's sheets: enough for a million rows of a hundred columns. */
  workbookBytes: 4e9,
  /** The XML of its shared strings, which are held while the sheets are read. */
  workbookTextBytes: 800e6,
  /** JSON that is one object, which is parsed whole. */
  documentBytes: 400e6,
  jsonDepth: 200,
  /** JSON, and any file but text inside an archive: these are held whole while they are read. */
  convertedBytes: 1.5e9,
  tablesInFile: 100,
  listedProblems: 100_000,
};

export function checkColumnCount(count: number): void {
  if (count <= LIMITS.columns) return;
  throw new Error(
    `It has ${formatCount(count)} columns, and the limit is ${formatCount(LIMITS.columns)}. ` +
      'Save fewer columns, or swap rows and columns.',
  );
}

export function checkSize(what: string, bytes: number, limit: number, remedy = 'Split it up.'): void {
  if (bytes > limit) throw new Error(`${what} is over the limit of ${formatBytes(limit)}. ${remedy}`);
}
