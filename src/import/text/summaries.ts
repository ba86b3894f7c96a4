import { WORD } from '../values/shape';
import { summaryLabel, type SummaryLabel } from '../values/summary-labels';
import { isTranscoded, UTF8 } from './encoding';
import { mayBeLabel } from './label-filter';
import type { Layout } from './layout';
import type { Records } from './records';
import type { Scanner } from './scanner';
import { joinTotals, noTotals, type Tallier, type Totals } from './tally';

/** The totals of the first columns, over some rows. */
export type Section = Totals[];

export interface Label extends SummaryLabel {
  field: number;
}

/** A row that may be a sum or a mean of others: it says so, or has numbers and no name. */
export interface Suspect {
  line: number;
  cells: string[];
  label?: Label;
  own: Section;
  /** The rows since the suspect before it, and how many they are. */
  before: Section;
  rowsBefore: number;
}

export interface Summaries {
  suspects: Suspect[];
  /** The rows after the last suspect. */
  rest: Section;
  restRows: number;
}

/** Rows with a label that is more common than this are not kept apart. */
export const MOST_ALIKE = 2000;
const LABEL_FIELDS = 12;
const SUMMED_FIELDS = 40;

export const labelKey = (label?: Label): string => (label ? `${label.field} ${label.word}` : '');

export const joinSections = (sections: Section[]): Section =>
  sections.reduce(
    (all, section) => section.map((totals, at) => joinTotals(all[at] ?? noTotals(), totals)),
    [],
  );

/** Tallies rows, and keeps the totals between suspects apart, so that each can be checked afterwards. */
export class SummaryWatch {
  private readonly suspects: Suspect[] = [];
  private readonly counts = new Map<string, number>();
  private readonly isUtf8: boolean;
  /** The first field that names a row. */
  private readonly keyField: number;
  private rows = 0;

  constructor(
    private readonly talliers: Tallier[],
    { encoding, kinds }: Layout,
  ) {
    this.isUtf8 = encoding === UTF8 || isTranscoded(encoding);
    this.keyField = kinds.findIndex((kind) => kind === 'word' || kind === 'date');
  }

  add(records: Records, kept: Int32Array): void {
    let from = 0;
    for (const [at, label] of this.suspectsIn(records.scanner, kept)) {
      this.tally(records, kept.subarray(from, at));
      const [before, rowsBefore] = this.takeSection();
      this.tally(records, kept.subarray(at, (from = at + 1)));
      records.select(kept[at]!);
      const cells = records.scanner.fields(SUMMED_FIELDS).map(({ text }) => text);
      const line = records.lineOf(kept[at]!);
      this.suspects.push({ line, cells, label, before, rowsBefore, own: this.takeSection()[0] });
    }
    this.tally(records, kept.subarray(from));
  }

  finish(): Summaries {
    const [rest, restRows] = this.takeSection();
    return { suspects: this.suspects, rest, restRows };
  }

  private tally(records: Records, kept: Int32Array): void {
    if (kept.length > 0) for (const tallier of this.talliers) tallier.add(records, kept);
    this.rows += kept.length;
  }

  private takeSection(): [Section, rows: number] {
    const { rows } = this;
    this.rows = 0;
    return [this.talliers.slice(0, SUMMED_FIELDS).map((tallier) => tallier.takeTotals()), rows];
  }

  private isRare(label?: Label): boolean {
    const count = (this.counts.get(labelKey(label)) ?? 0) + 1;
    this.counts.set(labelKey(label), count);
    // N is mostly a no, in half of the rows.
    return count <= (label?.word === 'n' ? MOST_ALIKE / 20 : MOST_ALIKE);
  }

  /** By their place in `kept`, in order. */
  private suspectsIn(scanner: Scanner, kept: Int32Array): [at: number, label?: Label][] {
    const { shapes, starts, ends } = scanner.cells;
    const found = new Map<number, Label | undefined>();
    const fields = Math.min(LABEL_FIELDS, this.talliers.length);
    for (let field = 0; field < fields; field++) {
      const base = field * scanner.stride;
      const looksForGaps = field === this.keyField && (this.counts.get(labelKey()) ?? 0) < MOST_ALIKE;
      for (let at = 0; at < kept.length; at++) {
        const cell = base + kept[at]!;
        if (shapes[cell] !== WORD) continue;
        if (starts[cell] === ends[cell]) {
          if (looksForGaps && !found.has(at) && this.isRare()) found.set(at, undefined);
        } else if (mayBeLabel(scanner.bytes, starts[cell]!, ends[cell]!, this.isUtf8) && !found.get(at)) {
          const label = summaryLabel(scanner.text(cell));
          if (label && this.isRare({ ...label, field })) found.set(at, { ...label, field });
        }
      }
    }
    return [...found].sort(([a], [b]) => a - b);
  }
}

/** Adds those of a later stretch, whose line numbers are short by `lineShift`. */
export function addSummaries(total: Summaries, more: Summaries, lineShift: number): void {
  for (const suspect of more.suspects) {
    const before = joinSections([total.rest, suspect.before]);
    const rowsBefore = total.restRows + suspect.rowsBefore;
    total.suspects.push({ ...suspect, line: suspect.line + lineShift, before, rowsBefore });
    [total.rest, total.restRows] = [[], 0];
  }
  total.rest = joinSections([total.rest, more.rest]);
  total.restRows += more.restRows;
}
