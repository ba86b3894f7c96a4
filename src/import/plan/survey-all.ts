import { proxy } from 'comlink';
import { shareOut } from '../../lib/share-out';
import type { Question } from '../../storage/import-report';
import { checkColumnCount } from '../limits';
import type { Request } from '../member';
import type { Reader } from '../reader';
import type { Source } from '../source';
import { canonicalEncoding, canSeek, UTF8, WESTERN } from '../text/encoding';
import { addEvidence } from '../text/encoding-evidence';
import { reorderedLayout } from '../text/later-headers';
import type { Layout } from '../text/layout';
import { lineStartFrom } from '../text/records';
import { addSurvey, endOf, type Survey } from '../text/survey';

export interface ReaderPool {
  readers: Reader[];
  /** Files are cut into stretches of this size, whatever the number of readers. */
  stretchBytes: number;
  /** For a preview: rows that begin past this many bytes are not read. */
  mostBytes?: number;
  /** Hears how many bytes a survey has got through. */
  onSurvey?: (bytes: number) => void;
  guesses?: Guesses;
}

/** Surveys of spans that each start at a line, on the guess that a record starts there. */
export interface Guesses {
  layout: Layout;
  starts: number[];
  surveys: (Survey | undefined)[];
}

export interface Surveyed {
  layout: Layout;
  survey: Survey;
  question?: Question;
}

export async function spanStarts(source: Source, layout: Layout, step: number): Promise<number[]> {
  const starts = [layout.start];
  for (let at = layout.start + step; at < source.size; at += step) {
    starts.push(Math.max(starts.at(-1)!, await lineStartFrom(source.blob, at)));
  }
  return starts;
}

const isSameLayout = (a: Layout, b: Layout) =>
  a.encoding === b.encoding && a.start === b.start && a.names.length === b.names.length;

/**
 * Surveys a text in parallel. A span that is known to be right proves the guess of the next by ending where
 * that starts. Where it does not, the line was within quotes, and the next is surveyed again from the true boundary.
 */
async function surveyAll(
  pool: ReaderPool,
  { member: { source }, options }: Request,
  layout: Layout,
): Promise<Survey> {
  const { readers, stretchBytes, mostBytes = Infinity } = pool;
  const known = pool.guesses && isSameLayout(pool.guesses.layout, layout) ? pool.guesses : undefined;
  const isCut = canSeek(source, layout.encoding) && mostBytes === Infinity;
  const starts = known?.starts ?? (await spanStarts(source, layout, isCut ? stretchBytes : Infinity));
  let surveyed = 0;
  const onBytes = proxy((bytes: number) => pool.onSurvey?.((surveyed += bytes)));
  const surveyFrom = (reader: Reader, start: number, index: number, line: number) => {
    const span = { start, end: starts[index + 1] ?? layout.start + mostBytes, line };
    return reader.survey({ source, layout, options, span, stretchBytes }, onBytes);
  };
  const guess = (reader: Reader, start: number, index: number) => {
    const attempt = surveyFrom(reader, start, index, layout.line);
    return index === 0 ? attempt : attempt.catch(() => undefined);
  };
  const surveys = known ? structuredClone(known.surveys) : await shareOut(readers, starts, guess);
  const total = surveys[0]!;
  for (let index = 1; index < starts.length; index++) {
    const proven = endOf(total) === starts[index] ? surveys[index] : undefined;
    addSurvey(total, proven ?? (await surveyFrom(readers[0]!, endOf(total), index, total.nextLine)));
  }
  return total;
}

/** Surveys the same text under another layout. The stretches are known by now, and so is each line's number. */
export async function surveyAgain(
  { readers, stretchBytes }: ReaderPool,
  { member: { source }, options }: Request,
  layout: Layout,
  earlier: Survey,
): Promise<Surveyed> {
  const whole = { ...earlier.stretches[0]!, end: endOf(earlier) };
  const spans = canSeek(source, layout.encoding) ? earlier.stretches : [whole];
  const [survey, ...later] = await shareOut(readers, spans, (reader, span) =>
    reader.survey({ source, layout, options, span, stretchBytes }),
  );
  for (const more of later) addSurvey(survey!, more);
  return { layout, survey: { ...survey!, evidence: earlier.evidence } };
}

async function surveyAs(pool: ReaderPool, request: Request, encoding: string): Promise<Surveyed> {
  let layout = await pool.readers[0]!.layout(request, encoding);
  // Records need not have every key, and their header is of our own making.
  if (request.member.format === 'json' && request.member.given.headerRow)
    layout = { ...layout, leastFields: 0, line: 1 };
  let survey = await surveyAll(pool, request, layout);
  addEvidence(survey.evidence, layout.evidence);
  const reordered = reorderedLayout(layout, survey.headers);
  if (reordered) {
    checkColumnCount(reordered.names.length);
    ({ layout, survey } = await surveyAgain(pool, request, reordered, survey));
  }
  if (request.options.longRows !== 'keep' || survey.widest === 0) return { layout, survey };
  checkColumnCount(survey.widest);
  const names = Array.from({ length: survey.widest }, (_, at) => layout.names[at] ?? '');
  return surveyAgain(pool, request, { ...layout, names }, survey);
}

/** A text without a mark is surveyed as UTF-8, and again if any part of it shows that it is something else. */
export async function surveyText(pool: ReaderPool, request: Request): Promise<Surveyed> {
  const { options, precedent } = request;
  if (options.encoding) return surveyAs(pool, request, canonicalEncoding(options.encoding));
  const { layout, survey } = await surveyAs(pool, request, UTF8);
  if (survey.evidence.stray <= survey.evidence.wellFormed) return { layout, survey };
  const { encoding, question } = await pool.readers[0]!.chooseEncoding(survey.evidence, precedent?.encoding);
  // Stray bytes were read as Western, so if there were no others the survey stands.
  const stands = encoding === WESTERN && survey.evidence.wellFormed === 0;
  return {
    ...(stands ? { layout: { ...layout, encoding }, survey } : await surveyAs(pool, request, encoding)),
    question,
  };
}
