import { formatCount } from '../../lib/format';
import type { ImportOptions } from '../options';
import { note, quoted, warning, type Notice } from '../report';
import type { Survey } from '../text/survey';
import type { Tally } from '../text/tally';
import { NUMBER, WORD } from '../values/shape';
import { BLANK, newReadings, readText } from '../values/value';
import { having, totalOf } from './sightings';

const LABEL =
  /^((grand |sub-?)?totals?|sum|summe|gesamt(summe)?|insgesamt|totaal|totale|totalt|somme|suma|razem|celkem|итого|всего|合計|合计|총계|average|mean) ?:?$/iu;

/** The tallies include the last row, so a total makes up half of its column's sum. */
function isSum(text: string, { sums }: Tally): boolean {
  const readings = newReadings();
  const shape = readText(text, readings);
  const decimals = /[.,](\d+)\D*$/.exec(text)?.[1]?.length ?? 0;
  return [0, 1].some((mark) => {
    const value = readings[mark]!;
    const slack = 0.51 * 10 ** -decimals + 1e-9 * Math.abs(value);
    return (
      shape !== BLANK && shape & (1 << mark) && value !== 0 && Math.abs(sums[mark]! - 2 * value) <= slack
    );
  });
}

function untally(text: string, tally: Tally): void {
  const marked = tally.markers.get(text);
  if (marked === 1) tally.markers.delete(text);
  else if (marked) tally.markers.set(text, marked - 1);
  const shape = readText(text, newReadings());
  const sighting = marked ? undefined : tally.sightings.find((other) => other.shape === shape);
  if (sighting) sighting.count--;
  tally.sightings = tally.sightings.filter(({ count }) => count > 0);
}

/**
 * Looks for a row of totals at the foot. It is left out, and taken out of the survey, if it both says so
 * and adds up. With only one of the two signs it is pointed out, and kept.
 */
export function reviewTotals(
  survey: Survey,
  options: ImportOptions,
): { skippedLine?: number; notices: Notice[] } {
  const rows = survey.stretches.reduce((sum, stretch) => sum + stretch.rows, 0);
  if (!survey.lastRow || rows < 3) return { notices: [] };
  const { line } = survey.lastRow;
  const cells = survey.lastRow.cells.slice(0, survey.columns.length);
  const shapes = cells.map((cell) => readText(cell, newReadings()));
  const numbers = shapes.filter((shape) => shape !== BLANK && shape & NUMBER).length;
  const sums = cells.filter((cell, at) => isSum(cell, survey.columns[at]!)).length;
  const label = cells.find((cell) => LABEL.test(cell.trim()));
  const isBareOfText = survey.columns.some(
    ({ sightings }, at) => shapes[at] === BLANK && totalOf(sightings) === rows - 1,
  );
  const isUnlabelled =
    !shapes.includes(WORD) && sums >= numbers / 2 && rows > 3 && sums >= (isBareOfText ? 1 : 3);
  if (label ? numbers === 0 : !isUnlabelled) return { notices: [] };

  const labelled = survey.columns[cells.indexOf(label ?? '')];
  const breaksColumn = label && totalOf(having(labelled!.sightings, ~WORD)) === rows - 1;
  const where = `the last row (line ${formatCount(line)}${label ? `, ${quoted(label)}` : ''})`;
  const tell = options.totalsRow ? note : warning;
  if ((options.totalsRow ?? (label && (sums > 0 || breaksColumn) ? 'skip' : 'keep')) === 'keep') {
    const offer = { label: 'Leave it out', options: { totalsRow: 'skip' } } as const;
    return { notices: [tell(`Kept ${where}, but it looks like a row of totals.`, offer)] };
  }
  cells.forEach((cell, at) => untally(cell, survey.columns[at]!));
  survey.stretches.findLast((stretch) => stretch.rows > 0)!.rows--;
  const offer = { label: 'Keep it', options: { totalsRow: 'keep' } } as const;
  return { skippedLine: line, notices: [tell(`Left out ${where}, as a row of totals.`, offer)] };
}
