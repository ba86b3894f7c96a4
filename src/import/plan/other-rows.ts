import { countOf, formatCount, listOf } from '../../lib/format';
import { groupBy } from '../../lib/group-by';
import type { ImportOptions } from '../../storage/import-options';
import type { Notice } from '../../storage/import-report';
import { note, quoted, warning } from '../report';
import type { Layout } from '../text/layout';
import { kindOf } from '../text/sample';
import { joinSections, labelKey, MOST_ALIKE, type Suspect } from '../text/summaries';
import { rowsOf, type Survey } from '../text/survey';
import type { TailRow } from '../text/tail';
import { findFoot } from './foot';
import { findSummaryRows, matchOf } from './summary-rows';

/** What becomes of the rows that have the shape of data, but are totals, means or sign-offs. */
export interface Review {
  leftOut: NonNullable<Layout['leftOut']>;
  notices: Notice[];
}

type Row = TailRow & Pick<Suspect, 'label'>;

/** line 5, “Total” */
function placeOf(rows: Row[]): string {
  const labels = rows.flatMap(({ cells, label }) => {
    const text = label ? cells[label.field]! : cells.find(Boolean)!;
    return kindOf(text) === 'word' ? quoted(text, 30) : [];
  });
  const lines = `${rows.length > 1 ? 'lines' : 'line'} ${listOf(rows.map(({ line }) => formatCount(line)))}`;
  return labels.length > 0 ? `${lines}, ${listOf([...new Set(labels)], 3)}` : lines;
}

/** Sums with no name, or one that is not known, have only their figures to give them away. */
function isBareSum({ summaries: { suspects, rest } }: Survey, { cells }: TailRow): boolean {
  const all = joinSections([...suspects.flatMap(({ before, own }) => [before, own]), rest]);
  // The totals include the row itself.
  const halves = all.map((totals) => ({
    ...totals,
    sums: totals.sums.map((sum) => sum / 2) as [number, number],
  }));
  const { sums, compared } = matchOf(cells, halves);
  const isGapped = cells.some(
    (cell, at) =>
      cell === '' && all[at]?.count === all.reduce((most, { count }) => Math.max(most, count), 0) - 1,
  );
  if (!cells.some((cell) => kindOf(cell) === 'word'))
    return sums >= (isGapped ? 1 : 3) && sums >= compared / 2;
  // Small or round figures, such as 10, 20, 30 and 60, add up by chance.
  const figures = cells.map((cell) =>
    kindOf(cell) === 'number' ? cell.replace(/\D/g, '').replace(/^0+|0+$/g, '') : '',
  );
  const telling = matchOf(
    cells.map((cell, at) => (figures[at]!.length > (sums > 1 ? 1 : 2) ? cell : '')),
    halves,
  );
  return telling.sums > 0 && sums >= compared / 2;
}

/** A last row that lacks the name that all others have, and is their mean in several columns. */
function isBareMean({ summaries: { suspects } }: Survey, { line }: TailRow): boolean {
  const [only, other] = suspects;
  if (other || only?.line !== line || only.cells.some((cell) => kindOf(cell) === 'word')) return false;
  const { means, compared } = matchOf(only.cells, only.before);
  return means > 1 && means === compared;
}

/** Rows near the end that call themselves a total or a mean, as no other row does, though their numbers do not show it. */
function unprovenIn({ summaries: { suspects }, tail }: Survey): Suspect[] {
  const counts = groupBy(suspects, ({ label }) => labelKey(label));
  const isBesideAnother = (at: number) =>
    [at, at + 1].some(
      (next) => suspects[next]?.rowsBefore === 0 && suspects[next].label && suspects[next - 1]?.label,
    );
  return suspects.filter(({ label, line }, at) => {
    if (!label || counts.get(labelKey(label))!.length > 1 || line <= tail[0]!.line) return false;
    return label.isPlain || (label.kind === 'statistic' && (label.word.length > 5 || isBesideAnother(at)));
  });
}

/** It leaves a column blank that the data above fills. */
function hasGaps({ line }: Row, tail: TailRow[]): boolean {
  const at = tail.findIndex((row) => row.line === line);
  const data = tail.slice(0, Math.min(at, 3));
  return tail[at]!.cells.some((cell, field) => cell === '' && data.every(({ cells }) => cells[field] !== ''));
}

function footNotice(foot: Row[], totals: Row[], isChosen: boolean): Notice {
  const isTotals = totals.length === foot.length;
  const one = foot.length === 1;
  const what = isTotals
    ? one
      ? 'a row of totals'
      : 'totals and the like'
    : `${one ? 'a line' : 'lines'} below the table`;
  const options: ImportOptions = isTotals ? { totalsRow: 'keep' } : { lastRow: foot.at(-1)!.line };
  const text = `Left out the last ${one ? 'row' : countOf(foot.length, 'row')} (${placeOf(foot)}), as ${what}.`;
  return (isChosen && isTotals ? note : warning)(text, { label: one ? 'Keep it' : 'Keep them', options });
}

function keptNotice(kept: Row[], lastLine: number, isChosen: boolean): Notice {
  const tell = isChosen ? note : warning;
  const one = kept.length === 1;
  const offer = { label: one ? 'Leave it out' : 'Leave them out', options: { totalsRow: 'skip' } } as const;
  const which = one && kept[0]!.line === lastLine ? 'the last row' : countOf(kept.length, 'row');
  const looks = one ? 'it looks like a row of totals' : 'they look like totals or means of other rows';
  return tell(`Kept ${which} (${placeOf(kept)}), but ${looks}.`, offer);
}

/**
 * A foot is left out if it says what it is and shows it: it adds up, has gaps, or puts words among numbers.
 * Totals among the rows, and a last row with only one such sign, are kept and pointed out.
 */
export function reviewRows(survey: Survey, { kinds }: Layout, { totalsRow, lastRow }: ImportOptions): Review {
  const { tail, summaries } = survey;
  const [rows, last] = [rowsOf(survey), tail.at(-1)];
  if (!last || rows < 2) return { leftOut: {}, notices: [] };
  const proven = rows > 2 ? findSummaryRows(summaries, kinds, rows) : [];
  const unproven = rows > 2 ? unprovenIn(survey).filter((row) => !proven.includes(row)) : [];
  const sure = [...proven.filter(({ label }) => label), ...unproven.filter((row) => hasGaps(row, tail))];
  const linesOf = (some: Row[]) => new Set(some.map(({ line }) => line));
  const atFoot = linesOf(findFoot(tail, kinds, linesOf([...proven, ...unproven])));
  const bare =
    rows > 3 &&
    !linesOf([...proven, ...unproven]).has(last.line) &&
    (isBareSum(survey, last) || isBareMean(survey, last))
      ? [last]
      : [];
  const doubtful: Row[] = [...proven, ...unproven.filter(({ line }) => atFoot.has(line)), ...bare].sort(
    (a, b) => a.line - b.line,
  );

  if (
    [...groupBy(proven, ({ label }) => labelKey(label)).values()].some(({ length }) => length >= MOST_ALIKE)
  ) {
    const text = `Thousands of rows look like totals or means of others (${placeOf(proven)}). All were kept: filter them out with a Prepare cell.`;
    return { leftOut: {}, notices: [warning(text)] };
  }
  const isEndChosen = lastRow === last.line;
  const skipped = totalsRow === 'skip' ? doubtful : totalsRow === 'keep' || isEndChosen ? [] : sure;
  const skippedAt = new Map(skipped.map((row) => [row.line, row]));
  const foot = findFoot(tail, kinds, linesOf(skipped))
    .filter(({ line }) => !isEndChosen || skippedAt.has(line))
    .map((row) => skippedAt.get(row.line) ?? row);
  const footLines = linesOf(foot);
  const others = doubtful.filter(({ line }) => !footLines.has(line));
  const inner = totalsRow === 'skip' ? others : [];
  const keep = {
    label: inner.length === 1 ? 'Keep it' : 'Keep them',
    options: { totalsRow: 'keep' },
  } as const;
  return {
    leftOut: Object.fromEntries(
      [...inner, ...foot].map(({ line }) => [line, skippedAt.has(line) ? 'totals' : 'foot']),
    ),
    notices: [
      foot.length > 0 &&
        footNotice(
          foot,
          foot.filter(({ line }) => skippedAt.has(line)),
          totalsRow !== undefined,
        ),
      inner.length > 0 &&
        note(`Left out ${countOf(inner.length, 'row')} of totals (${placeOf(inner)}).`, keep),
      others.length > inner.length && keptNotice(others, last.line, totalsRow !== undefined || isEndChosen),
    ].filter((notice) => !!notice),
  };
}
