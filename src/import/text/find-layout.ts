import { countOf, listOf } from '../../lib/format';
import { withoutGuard } from '../../lib/formula-guard';
import type { Precedent } from '../../storage/import-options';
import type { Notice } from '../../storage/import-report';
import { checkColumnCount, LIMITS } from '../limits';
import { MismatchError, type Request } from '../member';
import { uniqueNames } from '../names';
import { note, quoted, warning } from '../report';
import { holdsCodes, holdsPartDates } from '../values/pointed';
import { noEvidence, weighBytes } from './encoding-evidence';
import { judgeRowNames } from './first-row';
import { readSample } from './head';
import { describeBody, findTop, findTopLike, headerCells, isUnitsRow, type Top } from './header';
import type { Layout } from './layout';
import { describeQuotes } from './quotes';
import { commonest, isContent, isTyped, share, type Body, type SampleRow } from './sample';

function chosenTop(rows: SampleRow[], headerRow: number): Top {
  if (headerRow === 0) return { first: rows.find(isContent) };
  const header = rows.find((row) => row.nextLine > headerRow);
  if (!header?.width) throw new Error(`Line ${headerRow} holds no column names. Choose another header row.`);
  return { header };
}

/** The header's names, with a blank one before them if it is the first column that has none. */
function alignNames(cells: string[], below: SampleRow[], body: Body, chosen?: boolean) {
  const named = cells.findLastIndex(Boolean) + 1;
  const isOneShort =
    below.length > 0 &&
    named > 0 &&
    named === body.width - 1 &&
    cells.length === named &&
    below.some(({ width }) => width > named);
  const verdict = isOneShort ? judgeRowNames(cells, below, body) : undefined;
  const rowNames = isOneShort && (chosen ?? verdict !== 'no');
  const other = {
    label: `The ${rowNames ? 'last' : 'first'} column has no name`,
    options: { rowNames: !rowNames },
  };
  return {
    written: rowNames ? ['', ...cells] : cells,
    rowNames,
    isSettled: isOneShort && (chosen !== undefined || verdict === 'surely'),
    offer: isOneShort ? other : undefined,
  };
}

/** Up to the next header that has more names or fewer, if there is one. */
function rowsUnder(top: SampleRow, rows: SampleRow[], isHeader: boolean): SampleRow[] {
  const below = rows.filter((row) => row.line > top.line && isContent(row));
  const isOtherHeader = ({ cells, kinds, width }: SampleRow) =>
    isHeader &&
    width > 1 &&
    width !== top.width &&
    share(cells.slice(0, width), (cell) => top.cells.includes(cell)) > 0.5 &&
    !kinds.some(isTyped);
  const end = below.findIndex(isOtherHeader);
  return end > 0 ? below.slice(0, end) : below;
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
    const title = skipped[0]!.width === 1 ? skipped[0]!.cells[0]! : skipped[0]!.raw;
    notices.push(warning(`Skipped ${lines} above the table, as a title or comment: ${quoted(title)}.`));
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
const ROW_NAMES = 'The header is one name short, and the first column was taken to be the one without.';
const MOST_TITLES = 6;

const numbersAsNames = ({ line, raw, kinds }: SampleRow) =>
  (kinds[0] === 'number' ? warning : note)(
    `Read line ${line} as the header, though it holds numbers: ${quoted(raw)}.`,
    {
      label: 'Read it as data',
      options: { headerRow: 0 },
    },
  );

const noHeader = (line: number) =>
  warning(`Found no header: line ${line} looks like data, so the columns are numbered.`, {
    label: 'Use it as the header',
    options: { headerRow: line },
  });

export async function detectLayout(request: Request, encoding: string): Promise<Layout> {
  const { options, precedent } = request;
  const { head, dialect, rows } = await readSample(request, encoding);
  const body = describeBody(rows, dialect.separator === ' ');
  const isText = request.member.format === 'text';
  const isDetected = options.headerRow === undefined;
  const detect = () => (precedent ? findTopLike(rows, body, precedent) : findTop(rows, body));
  const { header, first, isNumbers, broken } = isDetected ? detect() : chosenTop(rows, options.headerRow!);
  const top = header ?? first;
  if (!top) throw new Error('It is empty. Check that the export finished, and save it again.');

  const below = rowsUnder(top, rows, header !== undefined);
  const units =
    isDetected && header && below.length > 1 && isUnitsRow(below[0]!, body) ? below[0] : undefined;
  const quotes = describeQuotes(request.member, head, dialect, header, header ? below : [top, ...below]);
  const cells =
    header && headerCells(header, body).map((cell) => (quotes.hasGuards ? withoutGuard(cell) : cell));
  const aligned = cells && alignNames(cells, below, body, isText ? options.rowNames : false);
  const written = aligned?.written ?? (precedent && inheritedNames([top, ...below], precedent));
  const leastFields = written ? written.findLastIndex(Boolean) + 1 : Math.max(body.width, top.width);
  // A few rows that are wider than the header have shifted values. If most are, it lacks names.
  const wider = below.filter((row) => header && row.width > written!.length);
  const isOutgrown = wider.length > below.length / 2;
  const isInDoubt = isText && !aligned?.isSettled && (isOutgrown || aligned?.rowNames);
  const needed = isOutgrown
    ? Math.max(leastFields, commonest(wider.map(({ width }) => width))!)
    : leastFields;
  checkColumnCount(Math.max(needed, top.width));
  const length = Math.max(needed, Math.min(written?.length ?? top.count, LIMITS.columns));
  const names = Array.from({ length }, (_, at) => written?.[at] ?? '');

  const skipped = isDetected
    ? rows.filter((row) => row.line < top.line && isContent(row) && row !== broken)
    : [];
  const hasValues = body.kinds.some(isTyped);
  const titles = [...(units ? [units] : []), ...skipped].filter(
    ({ kinds }) => hasValues && kinds.includes('word'),
  );
  const fieldsThat = (holds: typeof holdsCodes) =>
    names.flatMap((name, at) =>
      holds(
        name,
        below.map(({ cells }) => cells[at] ?? ''),
      )
        ? at
        : [],
    );
  const last = units ?? header;
  const start = last?.next ?? top.start;
  const evidence = noEvidence();
  weighBytes(evidence, head.bytes, start - head.start);
  return {
    ...dialect,
    headerRow: header?.line ?? 0,
    headerText: header?.kinds.includes('word') && hasValues ? header.raw : '',
    titles: titles.slice(0, MOST_TITLES).map(({ raw }) => raw),
    names,
    leastFields,
    rowNames: aligned?.rowNames ?? false,
    kinds: body.kinds,
    quotes,
    codeFields: fieldsThat(holdsCodes),
    partDateFields: fieldsThat(holdsPartDates),
    start,
    line: last?.nextLine ?? top.line,
    notices: [
      ...topNotices(names, skipped, units),
      ...(!written && isDetected ? [noHeader(top.line)] : []),
      ...(broken ? [warning(`Left out line ${broken.line}, which is broken: ${quoted(broken.raw)}.`)] : []),
      ...(isNumbers ? [numbersAsNames(top)] : []),
      ...(isInDoubt ? [warning(aligned?.rowNames ? ROW_NAMES : OUTGROWN, aligned?.offer)] : []),
    ],
    problems: broken ? [{ line: broken.line, text: broken.raw, reason: 'A broken row; left out' }] : [],
    evidence,
  };
}
