import { countOf, listOf } from '../../lib/format';
import type { ColumnType } from '../../storage/import-options';
import type { Notice } from '../../storage/import-report';
import { note, warning } from '../report';
import { decodeTime, type EncodedTime } from '../values/calendar';
import { FAILURES, INFINITIES } from '../values/missing';
import { DATE_NAME } from '../values/name-hints';
import { MEASURED, OFFSET, unitOf } from '../values/shape';
import { unitsIn } from './column-type';
import { anyHas, counted, example, having, lacking, type Subject } from './shape-counts';

const ENCODED_TIMES: Record<EncodedTime, string> = {
  unixSeconds: 'Unix times',
  unixMilliseconds: 'Unix times in milliseconds',
  serialDate: 'spreadsheet dates',
  compactDate: 'dates',
};
const [EARLIEST, LATEST] = [Date.UTC(1980, 0), Date.UTC(2060, 0)];
/** What older programs and loggers write for a missing value. */
const SENTINELS = [-999, -9999, -99_999, -999.9, -9999.9];

/** The way of writing times as numbers that puts all of a column's in our age. */
export function encodedTimeOf({ range }: Subject): { type: EncodedTime; days: string[] } | undefined {
  for (const type of Object.keys(ENCODED_TIMES) as EncodedTime[]) {
    const [from = 0, to = 0] = Array.from(range, (value) => decodeTime(value, type) / 1000);
    if (from >= EARLIEST && to <= LATEST && from <= to)
      return { type, days: [from, to].map((time) => new Date(time).toISOString().slice(0, 10)) };
  }
  return undefined;
}

/** Numbers that may stand for something else. */
function numberNotices(column: Subject, markersInFile: string[]): Notice[] {
  const { name, range } = column;
  const time = DATE_NAME.test(name) ? encodedTimeOf(column) : undefined;
  if (time) {
    const offer = { label: 'Read as dates', options: { types: { [name]: time.type } } };
    return [
      warning(`${name} looks like ${ENCODED_TIMES[time.type]}, from ${time.days.join(' to ')}.`, offer),
    ];
  }
  const least = range[0]!;
  if (!SENTINELS.includes(least)) return [];
  const spellings = ['', '.0', ',0', '.00', ',00'].map((zeros) => `${least}${zeros}`);
  const sentinel = Number.isInteger(least) ? spellings : [`${least}`, `${least}`.replace('.', ',')];
  const offer = { label: 'Read it as missing', options: { missing: [...markersInFile, ...sentinel] } };
  return [
    warning(`${name} has ${least}, which often stands for a missing value. It was read as a number.`, offer),
  ];
}

/** What the user should know about a column that was read as values. */
export function valueNotices(
  column: Subject,
  type: ColumnType,
  isChosen: boolean,
  markersInFile: string[],
): Notice[] {
  const { name, shapeCounts, markers } = column;
  const notices =
    (type === 'integer' || type === 'decimal') && !isChosen ? numberNotices(column, markersInFile) : [];
  const failed = [...markers].filter(([marker]) => FAILURES.includes(marker) || INFINITIES.includes(marker));
  if (failed.length > 0) {
    const count = failed.reduce((sum, [, times]) => sum + times, 0);
    const which = listOf(failed.map(([marker]) => marker));
    notices.push(warning(`${name} has ${countOf(count, 'failed calculation')} (${which}), read as missing.`));
  }
  const bare = shapeCounts.filter(({ shape }) => shape !== 0 && unitOf(shape) === '');
  if (unitsIn(shapeCounts).includes('%') && bare.length > 0) {
    notices.push(
      warning(`${name} is in percent, but has no % sign at ${counted(bare)}. All were read as written.`),
    );
  }
  const units = unitsIn(shapeCounts);
  if (anyHas(shapeCounts, MEASURED) && (units.length > 1 || !isChosen))
    notices.push(
      warning(`${name} has numbers in ${listOf(units)}. They were read as written, without their units.`),
    );
  if (anyHas(shapeCounts, OFFSET)) {
    notices.push(
      note(
        `Times in ${name} that have an offset, such as ${example(having(shapeCounts, OFFSET))}, are now in UTC.`,
      ),
    );
    const local = lacking(shapeCounts, OFFSET);
    if (local.length > 0)
      notices.push(warning(`${name} has no offset at ${counted(local)}, which was left as written.`));
  }
  return notices;
}
