import type { Notice } from '../../storage/import-report';
import type { Request } from '../member';
import type { Objection } from '../report';
import { reviewLastRow } from './chosen-layout';
import { reviewRows } from './other-rows';
import { surveyAgain, type ReaderPool, type Surveyed } from './survey-all';

type Trimmed = Surveyed & { notices: Notice[]; objection?: Objection };

/** A preview has not seen the end of the file. */
const isPartial = ({ mostBytes = Infinity }: ReaderPool, { member }: Request) =>
  member.source.size >= mostBytes;

async function withoutOtherRows(pool: ReaderPool, request: Request, surveyed: Surveyed): Promise<Trimmed> {
  const { layout, survey } = surveyed;
  if (isPartial(pool, request)) return { ...surveyed, notices: [] };
  const { leftOut, notices } = reviewRows(survey, layout, request.options);
  const isSame = Object.keys(leftOut).length === 0;
  return {
    ...(isSame ? surveyed : await surveyAgain(pool, request, { ...layout, leftOut }, survey)),
    notices,
  };
}

/** Cuts a survey down to the rows that go into the table. */
export async function trim(pool: ReaderPool, request: Request, surveyed: Surveyed): Promise<Trimmed> {
  const { lastRow, ...others } = request.options;
  const whole = await withoutOtherRows(pool, { ...request, options: others }, surveyed);
  if (lastRow === undefined) return whole;
  const { layout, survey } = surveyed;
  if (lastRow < layout.line)
    throw new Error(`Line ${lastRow} is above the first row. Choose another last line.`);
  const cut = await withoutOtherRows(
    pool,
    request,
    await surveyAgain(pool, request, { ...layout, lastLine: lastRow }, survey),
  );
  if (isPartial(pool, request)) return cut;
  const { notices, objection } = reviewLastRow(lastRow, whole, cut);
  return { ...cut, notices: [...cut.notices, ...notices], objection };
}
