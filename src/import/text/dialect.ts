import type { ImportOptions, Precedent, Quoting } from '../../storage/import-options';
import {
  bodyOf,
  commonest,
  isContent,
  isTyped,
  kindOf,
  sampleRows,
  share,
  type Head,
  type SampleRow,
} from './sample';
import type { Dialect } from './scanner';

/** Of two that fit equally, the earlier wins: it is the less likely to occur within values. */
const SEPARATORS = ['\t', ';', '|', ','];

const isComment = (row: SampleRow) => row.raw.startsWith('#');

/** How well a separator explains the rows: they come out equally wide, and its rivals are not left inside cells. */
function score(rows: SampleRow[]): number {
  const count = commonest(bodyOf(rows).map((row) => row.count)) ?? 1;
  const usual = count > 1 ? count : rows[0]!.count;
  if (usual < 2 || share(bodyOf(rows), (row) => row.count > 1) < (rows[0]!.count > 1 ? 0.2 : 0.6)) return 0;
  const isClean = (row: SampleRow) =>
    !row.hasStrayQuote &&
    row.cells.every(
      (cell, at) => row.isQuoted[at] || row.kinds[at] !== 'word' || !/[\t;|]|,\S|"$/.test(cell),
    );
  return (
    share(rows, (row) => row.count > 1) + share(rows, (row) => row.count === usual) + share(rows, isClean) / 2
  );
}

/** One column of values such as `5,2` or `1 March 2024` must not be split at what is inside them. */
function isOneColumn(lines: SampleRow[]): boolean {
  const body = bodyOf(lines);
  if (share(body, (row) => row.kinds[0] !== 'word') < 0.9) return false;
  const above = lines[lines.findIndex((row) => isTyped(row.kinds[0])) - 1];
  // Under `x,y` or `x y`, or under nothing, `1,5` and `1 500` are two numbers.
  const inner = ['\t', ',', ' '].find((mark) => share(body, (row) => row.raw.trim().includes(mark)) === 1);
  if (!inner || body.every((row) => row.kinds[0] === 'date' || row.isQuoted[0])) return true;
  return above !== undefined && !above.raw.trim().includes(inner) && kindOf(above.raw) === 'word';
}

/** Spaces part columns only where that yields numbers. Otherwise they part the words of one column. */
function isSpaced(rows: SampleRow[]): boolean {
  const body = bodyOf(rows);
  const count = commonest(body.map((row) => row.count)) ?? 1;
  const even = body.filter((row) => row.count === count);
  if (count < 2 || even.length < 0.8 * body.length) return false;
  const typed = even[0]!.cells.filter((_, at) => share(even, (row) => row.kinds[at] !== 'word') > 0.8).length;
  const isAligned = share(even, (row) => /\S {2,}\S/.test(row.raw)) > 0.5;
  return typed >= 2 || (rows[0]!.count === count && (typed === 1 || isAligned));
}

function detectSeparator(head: Head, dialect: Omit<Dialect, 'separator'>, precedent?: Precedent): string {
  const rowsWith = (separator: string) => {
    const rows = sampleRows(head, { ...dialect, separator }).filter(isContent);
    return rows.every(isComment) ? rows : rows.filter((row) => !isComment(row));
  };
  const lines = rowsWith('');
  if (lines.length === 0) return ',';
  if (precedent?.separator !== undefined) {
    const counts = rowsWith(precedent.separator).map((row) => row.count);
    if (commonest(counts) === precedent.columns.length) return precedent.separator;
  }
  if (isOneColumn(lines)) return '';
  const present = SEPARATORS.filter((separator) => lines.some((line) => line.raw.includes(separator)));
  const ranked = present.map((separator) => ({ separator, score: score(rowsWith(separator)) }));
  const [best] = ranked.sort((a, b) => b.score - a.score);
  const spaced = rowsWith(' ');
  const isBest =
    best && best.score > 0 && !(best.separator === ',' && best.score < score(spaced) && isSpaced(spaced));
  return isBest ? best.separator : isSpaced(spaced) ? ' ' : '';
}

function detectQuoting(head: Head, dialect: Omit<Dialect, 'quoting'>): Quoting {
  const rowsWith = (quoting: Quoting) => sampleRows(head, { ...dialect, quoting }).filter(isContent);
  const strays = (rows: SampleRow[]) => rows.filter((row) => row.hasStrayQuote).length;
  const quotedShare = (rows: SampleRow[]) => share(rows, (row) => row.isQuoted.includes(true));
  const double = rowsWith('double');
  if (strays(double) > 0 && strays(rowsWith('backslash')) === 0) return 'backslash';
  if (quotedShare(double) > 0 || !double.some((row) => row.raw.includes("'"))) return 'double';
  const single = rowsWith('single');
  return strays(single) === 0 && quotedShare(single) > 0.8 ? 'single' : 'double';
}

export function detectDialect(
  head: Head,
  encoding: string,
  options: ImportOptions,
  precedent?: Precedent,
): Dialect {
  const usual = options.quoting ?? precedent?.quoting;
  const separator =
    options.separator ?? detectSeparator(head, { encoding, quoting: usual ?? 'double' }, precedent);
  const isSettled =
    options.quoting ?? (separator === precedent?.separator && usual !== 'double' ? usual : undefined);
  return { encoding, separator, quoting: isSettled ?? detectQuoting(head, { encoding, separator }) };
}
