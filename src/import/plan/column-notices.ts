import { countOf, listOf } from '../../lib/format';
import type { ColumnType } from '../options';
import { note, warning, type Notice } from '../report';
import { FAILURES, INFINITIES } from '../values/missing';
import { MICROS_A_UNIT, SERIAL_EPOCH } from '../values/calendar';
import { OFFSET, unitOf } from '../values/shape';
import { unitsIn } from './column-type';
import type { Subject } from './conventions';
import { anyHas, counted, example, having, lacking } from './sightings';

const TIME_NAME = /time|date|datum|zeit|epoch|stamp|created|updated|(^|[_ ])(at|ts|day|when|on)$/i;
const ENCODED_TIMES = {
  unixSeconds: 'Unix times',
  unixMilliseconds: 'Unix times in milliseconds',
  serialDate: 'spreadsheet dates',
} as const;
const [EARLIEST, LATEST] = [Date.UTC(1980, 0), Date.UTC(2060, 0)];

function encodedTime({ name, range }: Subject): Notice[] {
  if (!TIME_NAME.test(name)) return [];
  return Object.entries(ENCODED_TIMES).flatMap(([key, what]) => {
    const type = key as keyof typeof ENCODED_TIMES;
    const epoch = type === 'serialDate' ? SERIAL_EPOCH : 0;
    const [from = 0, to = 0] = Array.from(range, (value) => ((value - epoch) * MICROS_A_UNIT[type]) / 1000);
    if (!(from >= EARLIEST && to <= LATEST && from <= to)) return [];
    const [first, last] = [from, to].map((time) => new Date(time).toISOString().slice(0, 10));
    const offer = { label: 'Read as dates', options: { types: { [name]: type } } };
    return [warning(`${name} looks like ${what}, from ${first} to ${last}.`, offer)];
  });
}

/** What the user should know about a column that was read as values. */
export function valueNotices(column: Subject, type: ColumnType, isChosen: boolean): Notice[] {
  const { name, sightings, markers } = column;
  const notices = (type === 'integer' || type === 'decimal') && !isChosen ? encodedTime(column) : [];
  const failed = [...markers].filter(([marker]) => FAILURES.includes(marker) || INFINITIES.includes(marker));
  if (failed.length > 0) {
    const count = failed.reduce((sum, [, times]) => sum + times, 0);
    const which = listOf(failed.map(([marker]) => marker));
    notices.push(warning(`${name} has ${countOf(count, 'failed calculation')} (${which}), read as missing.`));
  }
  const bare = sightings.filter(({ shape }) => shape !== 0 && unitOf(shape) === '');
  if (unitsIn(sightings).includes('%') && bare.length > 0) {
    notices.push(
      warning(`${name} is in percent, but has no % sign at ${counted(bare)}. All were read as written.`),
    );
  }
  if (anyHas(sightings, OFFSET)) {
    notices.push(
      note(
        `Times in ${name} that have an offset, such as ${example(having(sightings, OFFSET))}, are now in UTC.`,
      ),
    );
    const local = lacking(sightings, OFFSET);
    if (local.length > 0)
      notices.push(warning(`${name} has no offset at ${counted(local)}, which was left as written.`));
  }
  return notices;
}
