import { groupBy } from '../../lib/group-by';
import { isTyped, type CellKind } from '../text/sample';
import { joinSections, labelKey, type Section, type Summaries, type Suspect } from '../text/summaries';
import type { Totals } from '../text/tally';
import { FRACTION, isWordLike, NUMBER } from '../values/shape';
import { BLANK, newReadings, readText } from '../values/value';

// A label alone proves little: “Average” is also a grade, and “Total” a kind of SO₂. So the numbers are checked.

interface Match {
  /** The cells that could show anything: not those that only repeat a constant. */
  compared: number;
  sums: number;
  means: number;
  /** A total of rounded figures, or one that has some small groups in it which are not shown. */
  roughSums: number;
}

function compare(text: string, { count, sums, least, most }: Totals): Match | undefined {
  const readings = newReadings();
  const shape = readText(text, readings);
  if (shape === BLANK || isWordLike(shape) || !(shape & NUMBER) || count === 0) return undefined;
  const match = { compared: 1, sums: 0, means: 0, roughSums: 0 };
  for (const mark of [0, 1] as const) {
    const value = readings[mark]!;
    if (!(shape & (1 << mark))) continue;
    if (least === most && value === least) return undefined;
    const decimals = shape & FRACTION[mark ? ',' : '.'] ? (/[.,](\d+)\D*$/.exec(text)?.[1]?.length ?? 0) : 0;
    const rounding = 0.51 * 10 ** -decimals + 1e-9 * Math.abs(value);
    // A sheet adds up the digits that it does not show.
    const drift = decimals > 0 ? Math.sqrt(count) : 1;
    if (value !== 0 && Math.abs(sums[mark] - value) <= rounding * drift) match.sums = 1;
    if (count > 1 && least > 0 && value > 0.98 * sums[mark] && value < 1.5 * sums[mark]) match.roughSums = 1;
    if (least < most && Math.abs(sums[mark] / count - value) <= rounding) match.means = 1;
  }
  return match;
}

/** How far a row's numbers are the sums or the means of a section. */
export function matchOf(cells: string[], section: Section): Match {
  const matches = section.flatMap((totals, at) => compare(cells[at] ?? '', totals) ?? []);
  const count = (key: keyof Match) => matches.reduce((sum, match) => sum + match[key], 0);
  return {
    compared: count('compared'),
    sums: count('sums'),
    means: count('means'),
    roughSums: count('roughSums'),
  };
}

function bearsOut({ label }: Suspect, { compared, sums, means }: Match): boolean {
  if (label?.kind === 'sum' && label.isPlain) return sums > 0;
  const hits = label?.kind === 'mean' ? means : sums;
  return hits > 0 && hits >= compared / 2;
}

/** The rows that each of `chosen` may stand for, when the other suspects are taken for data. */
function groupsOf({ suspects, rest }: Summaries, chosen: Set<Suspect>): Map<Suspect, Section[]> {
  const between: Section[] = [];
  const places = new Map<Suspect, number>();
  let open: Section[] = [];
  for (const suspect of suspects) {
    if (suspect.rowsBefore > 0) open.push(suspect.before);
    if (!chosen.has(suspect)) open.push(suspect.own);
    else {
      if (open.length > 0) between.push(joinSections(open));
      open = [];
      places.set(suspect, between.length);
    }
  }
  between.push(joinSections([...open, rest]));
  const upTo: Section[] = [[]];
  for (const section of between) upTo.push(joinSections([upTo.at(-1)!, section]));
  const lastAlike = new Map<string, number>();
  return new Map(
    [...places].map(([suspect, place]) => {
      const sinceAlike = joinSections(between.slice(lastAlike.get(labelKey(suspect.label)) ?? 0, place));
      lastAlike.set(labelKey(suspect.label), place);
      return [suspect, [between[place - 1] ?? [], between[place]!, sinceAlike, upTo[place]!, upTo.at(-1)!]];
    }),
  );
}

/** In a table that is sorted the other way, totals lie anywhere, but together they equal the other rows. */
function addUpTogether(alike: Suspect[], others: Section): boolean {
  if (alike.length < 2 || alike[0]!.label?.kind !== 'sum') return false;
  return joinSections(alike.map(({ own }) => own)).some(({ count, sums, least, most }, at) =>
    sums.some(
      (sum, mark) =>
        count > 1 &&
        least < most &&
        others[at]!.count > count &&
        sum > 0 &&
        Math.abs(others[at]!.sums[mark]! - sum) <= 1e-6 * sum,
    ),
  );
}

function runsOf(suspects: Suspect[]): Suspect[][] {
  const runs: Suspect[][] = [];
  suspects.forEach((suspect, at) => {
    if (!suspect.label) return;
    if (suspect.rowsBefore === 0 && suspects[at - 1]?.label) runs.at(-1)!.push(suspect);
    else runs.push([suspect]);
  });
  return runs;
}

const isStatistic = ({ label }: Suspect) => label?.kind === 'statistic';

/** Min and Max count beside a mean. A lone Max above the total is somebody's name. */
function withoutStrays(run: Suspect[]): Suspect[] {
  if (run.every(isStatistic)) return [];
  return run.filter(isStatistic).length === 1 && /^(min|max)$/.test(run[0]!.label!.word) ? run.slice(1) : run;
}

/** Those of `candidates` whose label is borne out on most of its rows, when `beside` are no data either. */
function proven(summaries: Summaries, candidates: Suspect[], beside: Suspect[], rows: number): Suspect[] {
  const groups = groupsOf(summaries, new Set([...candidates, ...beside]));
  return [...groupBy(candidates, ({ label }) => labelKey(label)).values()].flatMap((alike) => {
    if (alike.length > rows / 2 || isStatistic(alike[0]!)) return [];
    const matches = alike.map((suspect) =>
      groups.get(suspect)!.map((group) => matchOf(suspect.cells, group)),
    );
    const isRoughly = ({ label }: Suspect, [nearest]: Match[]) =>
      alike.length > 1 &&
      label?.kind === 'sum' &&
      label.isPlain &&
      nearest!.roughSums > nearest!.compared / 2;
    const borneOut = alike.filter(
      (suspect, at) =>
        matches[at]!.some((match) => bearsOut(suspect, match)) || isRoughly(suspect, matches[at]!),
    );
    const tried = matches.filter(([nearest]) => nearest!.compared > 0).length;
    if (borneOut.length === 0 || borneOut.length < 0.6 * tried)
      return addUpTogether(alike, groups.get(alike[0]!)!.at(-1)!) ? alike : [];
    return alike[0]!.label ? alike : borneOut;
  });
}

const hasNumbers = ({ own }: Suspect) => own.some(({ count }) => count > 0);

/** The rows that are sums, means or the like of others. */
export function findSummaryRows(summaries: Summaries, kinds: CellKind[], rows: number): Suspect[] {
  const { suspects } = summaries;
  const runs = runsOf(suspects);
  const labelled = runs.flatMap(withoutStrays).filter(hasNumbers);
  // A beer called Total Eclipse must not spoil the sum below it.
  const plain = labelled.filter(({ label }) => label!.isPlain || label!.kind === 'statistic');
  const found = new Set([
    ...proven(summaries, labelled, [], rows),
    ...(plain.length < labelled.length ? proven(summaries, plain, [], rows) : []),
    ...suspects.filter((row) => row.label && isTyped(kinds[row.label.field]) && hasNumbers(row)),
  ]);
  for (const run of runs.map(withoutStrays)) {
    const followers = run.some((row) => found.has(row)) ? run.filter((row) => plain.includes(row)) : [];
    for (const row of followers) found.add(row);
  }
  const isWordless = ({ cells }: Suspect) => cells.every((cell, at) => cell === '' || kinds[at] === 'number');
  const nameless = suspects.filter((row) => !row.label && hasNumbers(row) && isWordless(row));
  const sums = proven(summaries, nameless, [...found], rows);
  // One small sum may be chance.
  if (sums.length > 1 || (sums[0]?.rowsBefore ?? 0) > 2) for (const row of sums) found.add(row);
  return suspects.filter((row) => found.has(row));
}
