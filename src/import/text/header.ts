import { foldName } from '../../engine/table';
import type { Precedent } from '../../storage/import-options';
import { hasNumbersAsNames, isBroken, isDamagedData } from './first-row';
import {
  bodyOf,
  commonest,
  isContent,
  isTyped,
  share,
  type Body,
  type CellKind,
  type SampleRow,
} from './sample';

/** The row of names if there is one, and otherwise the first row of data. */
export interface Top {
  header?: SampleRow;
  first?: SampleRow;
  /** The header is numbers, so it may yet be data. */
  isNumbers?: boolean;
  /** A damaged row of data above the others. */
  broken?: SampleRow;
}

const RUN = 4;
const UNIT =
  /^([([].*[)\]]|[-%°‰].{0,3}|[µumkcdh]?(g|l|m|s|Pa|V|A|W|mol|bar)(\/\S{1,6})?|deg ?\w*|K|C|F|SG|IBU|EBC|SRM|pp[mb]|psi|min|h|hrs?|d|days?|oz|lbs?|gal|bbl|pcs|units?|EUR|USD|[$€£])$/i;

/** A result all the same, as a blank sample gives in every column. */
const BEYOND_LIMIT = /^([<>≤≥] ?([\d.,]+|LO[DQ]|[BN]G)|n\.? ?[dn]\.?|bdl)$/i;

export function describeBody(rows: SampleRow[], isSpaced: boolean): Body {
  const content = rows.filter(isContent);
  const later = bodyOf(content);
  const width = commonest(later.map((row) => row.width)) ?? 0;
  const columns = Math.max(0, ...later.map((row) => row.width));
  const kinds = Array.from({ length: columns }, (_, at): CellKind => {
    const seen = later.map((row) => row.kinds[at] ?? 'empty').filter((kind) => kind !== 'empty');
    const typed = seen.filter(isTyped);
    return seen.length === 0 ? 'empty' : typed.length >= seen.length / 2 ? commonest(typed)! : 'word';
  });
  return { width, kinds, isSpaced };
}

/** How many of a row's cells are, and are not, of the kind of their typed column. */
function agreement(row: SampleRow, { kinds }: Body): { fits: number; clashes: number } {
  const compared = row.kinds.filter((kind, at) => kind !== 'empty' && isTyped(kinds[at]));
  const fits = row.kinds.filter((kind, at) => isTyped(kind) && kind === kinds[at]).length;
  return { fits, clashes: compared.length - fits };
}

function isData(row: SampleRow, body: Body): boolean {
  const { fits, clashes } = agreement(row, body);
  return fits > 0 && fits >= clashes && (!body.isSpaced || row.count === body.width);
}

/** The cells of a header, without the `#` or `Data:` that some programs put before it. */
export function headerCells(row: SampleRow, body: Body): string[] {
  const [first = '', ...rest] = row.cells;
  if (body.isSpaced && row.count === body.width + 1 && /^(#|.*:)$/.test(first)) return rest;
  return [row.isQuoted[0] ? first : first.replace(/^(#|Data:) +(?=\S)/, ''), ...rest];
}

const namesIn = (row: SampleRow, body: Body) => new Set(headerCells(row, body).filter(Boolean)).size;

/** Among the rows above the data: the one with the most names; then the nearest block; then its first row. */
function bestCandidate(rows: SampleRow[], body: Body): SampleRow | undefined {
  let best: { row: SampleRow; rank: number; block: number } | undefined;
  let block = 0;
  for (const row of rows) {
    if (row.width === 0) block++;
    const cells = headerCells(row, body);
    if (!isContent(row) || agreement(row, body).clashes === 0) continue;
    if (body.isSpaced && cells.length !== body.width && cells.length !== body.width - 1) continue;
    if (cells.length < body.width / 2 || (cells.length === 1 && body.width > 1 && !row.isQuoted[0])) continue;
    const isAside = /^#./.test(row.raw) || /:$/.test(cells[0]!);
    const names = Math.min(namesIn(row, body), body.kinds.length);
    if (names < body.width / 2 && row !== rows.findLast(isContent)) continue;
    const rank = (isData(row, body) ? 0 : 1e6) + names - (isAside ? 0.5 : 0);
    if (!best || rank > best.rank || (rank === best.rank && block > best.block)) best = { row, rank, block };
  }
  return best?.row;
}

/** With nothing but text to go by, the first full row is the header, unless its cells come again below. */
function headerOfText(content: SampleRow[], body: Body): SampleRow | undefined {
  const isFull = (row: SampleRow) =>
    !/^#\s/.test(row.raw) &&
    (namesIn(row, body) > body.width / 2 || (row.cells[0] === '' && row.width >= body.width));
  const header = content.find(isFull) ?? content[0];
  if (!header) return undefined;
  const below = content.filter((row) => row.line > header.line && row.raw !== header.raw);
  const recurs = header.cells.map(
    (cell, at) => cell !== '' && below.filter((row) => row.cells[at] === cell).length > 1,
  );
  return share(recurs, Boolean) >= 0.5 ? undefined : header;
}

/** In a file without a header, a line above the data that is no row of it. */
function isTitle(row: SampleRow, body: Body): boolean {
  if (/^#\s/.test(row.raw)) return true;
  const isOutOfShape = body.isSpaced
    ? row.count !== body.width
    : (row.count === 1 && body.width > 1) || (row.width === 1 && body.width > 2);
  return isOutOfShape && row.kinds.includes('word');
}

/** A header may come again after so few rows that they pass for a title. */
function firstOfItsKind(header: SampleRow, content: SampleRow[], body: Body): SampleRow {
  const names = new Set(headerCells(header, body).filter(Boolean).map(foldName));
  const isAlike = (row: SampleRow, at: number) => {
    const cells = headerCells(row, body).filter(Boolean);
    const next = content[at + 1]!;
    return (
      cells.length > 1 &&
      share(cells, (cell) => names.has(foldName(cell))) > 0.5 &&
      !isData(row, body) &&
      next.count === row.count &&
      next.kinds.filter(isTyped).length > row.kinds.filter(isTyped).length
    );
  };
  return content.slice(0, content.indexOf(header)).find(isAlike) ?? header;
}

export function findTop(rows: SampleRow[], body: Body): Top {
  const content = rows.filter(isContent);
  const startsRun = (_: SampleRow, at: number) =>
    content.slice(at, at + RUN).every((row) => isData(row, body));
  const anchor = content.find(startsRun) ?? content.find((row) => isData(row, body));
  if (!anchor) return { header: headerOfText(content, body), first: content[0] };

  const below = ({ line }: SampleRow) => content.filter((row) => row.line > line);
  const opening = content.find((row) => row === anchor || !isTitle(row, body))!;
  const broken =
    isBroken(opening, below(opening), body) && isDamagedData(opening, below(opening), body)
      ? opening
      : undefined;
  const first = broken ? below(broken)[0]! : opening;
  const data = below(anchor);
  const above = rows.filter((row) => row.line <= Math.max(anchor.line, first.line) && row !== broken);
  const header = bestCandidate(
    above.filter((row) => !isDamagedData(row, data, body)),
    body,
  );
  // Further down among rows of data, a word in a column of numbers is only a bad value.
  const isAmongData = (row: SampleRow) =>
    isData(row, body) ||
    (isData(first, body) && row.line > first.line && rows[rows.indexOf(row) - 1]!.width >= body.width);
  const isFull = header && header.width >= anchor.width && namesIn(header, body) >= anchor.width - 1;
  if (!isFull && header !== anchor && hasNumbersAsNames(anchor, data))
    return { header: anchor, isNumbers: true };
  if (header && (header === first || !isAmongData(header)))
    return { header: firstOfItsKind(header, content, body), broken };
  const isAllWords =
    first.width >= body.width && first.kinds.slice(0, first.width).every((kind) => kind === 'word');
  if (isAllWords) return { header: first, broken };
  return hasNumbersAsNames(first, below(first)) ? { header: first, isNumbers: true } : { first, broken };
}

export function isUnitsRow(row: SampleRow, body: Body): boolean {
  const filled = row.cells.filter(Boolean);
  const { fits, clashes } = agreement(row, body);
  // Different words above every column of values are descriptions, whatever they say.
  const describes =
    clashes > 1 &&
    !filled.some((cell) => BEYOND_LIMIT.test(cell)) &&
    clashes === body.kinds.filter(isTyped).length &&
    new Set(filled).size === filled.length;
  const isDashes = filled.every((cell) => cell === '-');
  return (
    fits === 0 && (describes || isDashes || (clashes > 0 && share(filled, (cell) => UNIT.test(cell)) > 0.6))
  );
}

/** Rows for a known table have a header only if it bears that table's names, or cannot be one of its rows. */
export function findTopLike(rows: SampleRow[], body: Body, { columns }: Precedent): Top {
  const names = new Set(columns.map(({ name }) => foldName(name)));
  const content = rows.filter(isContent);
  const header = content.slice(0, 100).find((row) => {
    return share(headerCells(row, body).filter(Boolean), (cell) => names.has(foldName(cell.trim()))) > 0.5;
  });
  if (header) return { header };
  const [first] = content;
  const typed = first?.kinds.filter((kind, at) => kind !== 'empty' && columns[at]?.type !== 'text') ?? [];
  const isRow = typed.length === 0 || typed.some(isTyped) || content.length === 1;
  return isRow ? { first } : findTop(rows, body);
}
