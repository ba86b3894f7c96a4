import type { ImportOptions } from '../../storage/import-options';
import { uniqueNames } from '../names';
import type { Source } from '../source';
import { Markers, USUAL_MARKERS } from '../values/missing';
import { addEvidence, noEvidence, weighBytes, type EncodingEvidence } from './encoding-evidence';
import type { LaterHeader } from './later-headers';
import type { Layout } from './layout';
import { Records, type Span } from './records';
import { addSummaries, SummaryWatch, type Summaries } from './summaries';
import { cellsOf, Tail, TAIL_ROWS, type TailRow } from './tail';
import { addTally, Tallier, type Tally } from './tally';
import { isKept, Triage, withoutMark, type RowKind } from './triage';

/** A span that begins and ends at true record boundaries. */
export interface Stretch extends Span {
  rows: number;
}

/** What a read through every record, without storing any, has found. */
export interface Survey {
  stretches: Stretch[];
  nextLine: number;
  columns: Tally[];
  /** How many records of each kind were not plain rows, and the line of the first. */
  oddities: Partial<Record<RowKind | 'quote', { count: number; line: number }>>;
  widest: number;
  headers: LaterHeader[];
  summaries: Summaries;
  tail: TailRow[];
  evidence: EncodingEvidence;
}

export interface SurveyTask {
  source: Source;
  layout: Layout;
  options: ImportOptions;
  span: Span;
  stretchBytes: number;
}

export class Surveyor {
  private readonly survey: Omit<Survey, 'headers' | 'summaries' | 'tail'>;
  private readonly triage: Triage;
  private readonly watch: SummaryWatch;
  private readonly tail = new Tail();
  private readonly headers: { line: number; text: string; bytes: Uint8Array }[] = [];
  private readonly kept: Int32Array;
  private stretch: Stretch;

  constructor(
    private readonly task: Omit<SurveyTask, 'source'>,
    private readonly records: Records,
  ) {
    const { layout, options, span } = task;
    const markers = new Markers(options.missing ?? USUAL_MARKERS);
    const types = new Map(Object.entries(options.types ?? {}));
    const talliers = uniqueNames(layout.names).map(
      (name, at) => new Tallier(at, markers, (types.get(name) ?? 'text') !== 'text'),
    );
    this.triage = new Triage(layout);
    this.watch = new SummaryWatch(talliers, layout);
    this.kept = new Int32Array(records.scanner.stride);
    this.stretch = { ...span, end: span.start, rows: 0 };
    this.survey = {
      stretches: [this.stretch],
      nextLine: span.line,
      columns: talliers.map(({ tally }) => tally),
      oddities: {},
      widest: 0,
      evidence: noEvidence(),
    };
  }

  /** Scans and surveys up to `most` records. None means that it is time to fill. */
  nextBlock(most: number): number {
    const { records, task, survey } = this;
    const count = records.nextBlock(most, this.stretch.start + task.stretchBytes);
    this.readBlock(count);
    this.stretch.end = records.offset;
    survey.nextLine = records.nextLine;
    if (count === 0) {
      weighBytes(survey.evidence, records.scanner.bytes, records.scanner.next);
      this.tail.keep();
    }
    if (records.offset - this.stretch.start >= task.stretchBytes) {
      this.stretch = { start: records.offset, end: records.offset, line: records.nextLine, rows: 0 };
      survey.stretches.push(this.stretch);
    }
    return count;
  }

  private readBlock(count: number): void {
    const { records, survey } = this;
    const { scanner } = records;
    let rows = 0;
    for (let record = 0; record < count; record++) {
      records.select(record);
      const kind = this.triage.kindOf(records);
      if (kind !== 'row') this.notice(kind, record);
      if (kind === 'long') survey.widest = Math.max(survey.widest, scanner.filled);
      if (kind === 'header') this.noteHeader(record);
      if (!isKept(kind)) continue;
      if (scanner.hasStrayQuote) this.notice('quote', record);
      this.kept[rows++] = record;
    }
    if (rows === 0) return;
    const kept = this.kept.subarray(0, rows);
    this.watch.add(records, kept);
    this.tail.add(records, kept);
    this.stretch.rows += rows;
  }

  private noteHeader(record: number): void {
    const { scanner } = this.records;
    const bytes = scanner.bytes.slice(scanner.start, scanner.end);
    this.headers.push({ line: this.records.lineOf(record), text: scanner.raw(), bytes });
  }

  private notice(oddity: RowKind | 'quote', record: number): void {
    (this.survey.oddities[oddity] ??= { count: 0, line: this.records.lineOf(record) }).count++;
  }

  finish(): Survey {
    const { layout } = this.task;
    const headers = this.headers.map(({ line, text, bytes }) => ({
      line,
      names: withoutMark(text) === layout.headerText ? undefined : cellsOf(bytes, layout).map(withoutMark),
    }));
    return { ...this.survey, headers, summaries: this.watch.finish(), tail: this.tail.finish(layout) };
  }
}

export async function surveySpan(task: SurveyTask, onBytes?: (bytes: number) => void): Promise<Survey> {
  const records = new Records(task.source, task.layout, task.span);
  const surveyor = new Surveyor(task, records);
  while (await records.fill()) {
    const before = records.offset;
    while (surveyor.nextBlock(Infinity));
    onBytes?.(records.offset - before);
  }
  return surveyor.finish();
}

export const rowsOf = ({ stretches }: Survey): number => stretches.reduce((sum, { rows }) => sum + rows, 0);
export const endOf = (survey: Survey): number => survey.stretches.at(-1)!.end;

/** Extends a survey by that of the span after it, whatever line that took itself to start on. */
export function addSurvey(total: Survey, more: Survey): void {
  const shift = total.nextLine - more.stretches[0]!.line;
  total.stretches.push(...more.stretches.map((stretch) => ({ ...stretch, line: stretch.line + shift })));
  total.nextLine = more.nextLine + shift;
  total.columns.forEach((tally, field) => addTally(tally, more.columns[field]!, shift));
  for (const [kind, { count, line }] of Object.entries(more.oddities)) {
    (total.oddities[kind as RowKind] ??= { count: 0, line: line + shift }).count += count;
  }
  total.widest = Math.max(total.widest, more.widest);
  const shifted = <T extends { line: number }>(items: T[]) =>
    items.map((item) => ({ ...item, line: item.line + shift }));
  total.headers = [...total.headers, ...shifted(more.headers)];
  total.tail = [...total.tail, ...shifted(more.tail)].slice(-TAIL_ROWS);
  addSummaries(total.summaries, more.summaries, shift);
  addEvidence(total.evidence, more.evidence);
}
