import { countOf, listOf } from '../../lib/format';
import { checkColumnCount, LIMITS } from '../limits';
import { MismatchError, type Request } from '../member';
import { uniqueNames } from '../names';
import type { Precedent } from '../options';
import { note, quoted, warning, type Notice } from '../report';
import { noEvidence, weighBytes, type EncodingEvidence } from './encoding-evidence';
import { readSample } from './head';
import { describeBody, findTop, findTopLike, headerCells, isUnitsRow, type Body, type Top } from './header';
import { isContent, isTyped, share, type SampleRow } from './sample';
import type { Dialect } from './scanner';

/** Where the table is in a text, and what its fields are called. */
export interface Layout extends Dialect {
  headerRow: number;
  /** The header as the file has it, to know it when it comes again. Empty if a row could equal it. */
  headerText: string;
  /** One for each field, as written: they may be blank or repeated. */
  names: string[];
  /** A row with fewer fields is pointed out. */
  leastFields: number;
  /** If so, a line with nothing but a word is a remark and not a row. */
  startsWithValue: boolean;
  start: number;
  line: number;
  notices: Notice[];
  /** Of the bytes before `start`. */
  evidence: EncodingEvidence;
}

function chosenTop(rows: SampleRow[], headerRow: number): Top {
  if (headerRow === 0) return { first: rows.find(isContent) };
  const header = rows.find((row) => row.nextLine > headerRow);
  if (!header?.width) throw new Error(`Line ${headerRow} holds no column names. Choose another header row.`);
  return { header };
}

function writtenNames(header: SampleRow, below: SampleRow[], body: Body): string[] {
  const cells = headerCells(header, body);
  // R writes a name before each row, and nothing above those names.
  const isNumbered = below.every((row, at) => row.isQuoted[0] && row.cells[0] === `${at + 1}`);
  const hasRowNames = below.length > 0 && cells.length === body.width - 1 && (body.isSpaced || isNumbered);
  return hasRowNames ? ['', ...cells] : cells;
}

function inheritedNames(rows: SampleRow[], { columns }: Precedent): string[] {
  const fits = (row: SampleRow) => row.width <= columns.length && row.count >= columns.length;
  if (rows.filter(fits).length >= rows.length / 2) return columns.map(({ name }) => name);
  const fields = countOf(rows.find((row) => !fits(row))!.count, 'value');
  throw new MismatchError(`Its rows have ${fields}, but the table has ${countOf(columns.length, 'column')}.`);
}

function topNotices(names: string[], skipped: SampleRow[], units?: SampleRow): Notice[] {
  const notices = [];
  if (skipped.length > 0) {
    const lines = countOf(skipped.length, 'line');
    notices.push(
      warning(`Skipped ${lines} above the table, as a title or comment: ${quoted(skipped[0]!.raw)}.`),
    );
  }
  if (units)
    notices.push(warning(`Skipped line ${units.line}, as units or descriptions: ${quoted(units.raw)}.`));
  const renamed = uniqueNames(names).filter(
    (name, at) => names[at]!.trim() && name !== uniqueNames([names[at]!])[0],
  );
  if (renamed.length > 0) notices.push(note(`Repeated names were numbered: ${listOf(renamed)}.`));
  return notices;
}

const OUTGROWN =
  'Most rows have more values than the header has names. Check that each column has the right name.';

const noHeader = (line: number) =>
  warning(`Found no header: line ${line} looks like data, so the columns are numbered.`, {
    label: 'Use it as the header',
    options: { headerRow: line },
  });

export async function detectLayout(request: Request, encoding: string): Promise<Layout> {
  const { options, precedent } = request;
  const { head, dialect, rows } = await readSample(request, encoding);
  const body = describeBody(rows, dialect.separator === ' ');
  const isDetected = options.headerRow === undefined;
  const detect = () => (precedent ? findTopLike(rows, body, precedent) : findTop(rows, body));
  const { header, first } = isDetected ? detect() : chosenTop(rows, options.headerRow!);
  const top = header ?? first;
  if (!top) throw new Error('It is empty. Check that the export finished, and save it again.');

  const below = rows.filter((row) => row.line > top.line && isContent(row));
  const units =
    isDetected && header && below.length > 1 && isUnitsRow(below[0]!, body) ? below[0] : undefined;
  const written = header
    ? writtenNames(header, below, body)
    : precedent && inheritedNames([top, ...below], precedent);
  const leastFields = written ? written.findLastIndex(Boolean) + 1 : Math.max(body.width, top.width);
  // A few rows that are wider than the header have shifted values. If most are, it lacks names.
  const isOutgrown = header !== undefined && share(below, (row) => row.width > written!.length) > 0.5;
  const needed = isOutgrown ? Math.max(leastFields, body.width) : leastFields;
  checkColumnCount(Math.max(needed, top.width));
  const length = Math.max(needed, Math.min(written?.length ?? top.count, LIMITS.columns));
  const names = Array.from({ length }, (_, at) => written?.[at] ?? '');

  const skipped = isDetected ? rows.filter((row) => row.line < top.line && isContent(row)) : [];
  const last = units ?? header;
  const start = last?.next ?? top.start;
  const evidence = noEvidence();
  weighBytes(evidence, head.bytes, start - head.start);
  return {
    ...dialect,
    headerRow: header?.line ?? 0,
    headerText: header?.kinds.includes('word') && body.kinds.some(isTyped) ? header.raw : '',
    names,
    leastFields,
    startsWithValue: isTyped(body.kinds[0]),
    start,
    line: last?.nextLine ?? top.line,
    notices: [
      ...topNotices(names, skipped, units),
      ...(!written && isDetected ? [noHeader(top.line)] : []),
      ...(isOutgrown && request.member.format === 'text' ? [warning(OUTGROWN)] : []),
    ],
    evidence,
  };
}
