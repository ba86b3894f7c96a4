import { formatNumber } from '../../lib/format';
import { DATE_ORDER_NAMES } from '../labels';
import type { Request } from '../member';
import type { DateOrder, DecimalMark } from '../options';
import { note, warning, type Notice, type Question } from '../report';
import type { Sighting, Tally } from '../text/tally';
import { AMBIGUOUS, bitOf, FRACTION, NUMBER, READING, SHORT_YEAR, type Reading } from '../values/shape';
import { newReadings, readText } from '../values/value';
import { MARKS, ORDERS, unitsIn } from './column-type';
import { anyHas, bestReadings, example, having, lacking, totalOf } from './sightings';

// Is 1,050 a gravity or a thousand and fifty? Is 03/04/2024 in March? A column's own values decide if they
// can. Then come the user's choice, the other columns and firm custom. Otherwise the user is asked.

export interface Subject extends Tally {
  name: string;
}

export interface Ruling<R extends Reading> {
  reading: R;
  /** False if the values read the same either way. */
  matters: boolean;
  notice?: Notice;
  question?: Question;
}

const LONG_DATE = new Intl.DateTimeFormat('en-GB', { dateStyle: 'long', timeZone: 'UTC' });
/** Among this many amounts in thousands, some would be under a thousand. */
const MANY = 20;

function valueOf({ text }: Sighting, reading: Reading): number {
  const readings = newReadings();
  readText(text, readings);
  return readings[READING[reading]]!;
}

/** The one reading that the columns which allow only one agree on. */
function consensus<R extends Reading>(columns: Subject[], readings: readonly R[]): R | undefined {
  const proven = columns
    .map(({ sightings }) => bestReadings(sightings, readings))
    .filter((best) => best.length === 1);
  return new Set(proven.flat()).size === 1 ? proven[0]![0] : undefined;
}

function customaryMark({ sightings, range }: Subject, separator: string): DecimalMark | undefined {
  const doubtful = having(sightings, AMBIGUOUS);
  const written = MARKS.filter((mark) => anyHas(doubtful, FRACTION[mark]));
  if (written.length > 1) return undefined;
  const scale = written[0] === '.' ? 1 : 1000;
  const isGravity = range[0]! >= 0.98 * scale && range[1]! <= 1.2 * scale;
  const hasPlain = having(lacking(sightings, AMBIGUOUS), NUMBER).length > 0;
  if (written[0] === '.') {
    return separator !== ';' || isGravity || (!hasPlain && totalOf(doubtful) >= MANY) ? '.' : undefined;
  }
  if (unitsIn(sightings).some((unit) => unit === '$' || unit === '£')) return '.';
  if (separator === ';') return ',';
  return separator === ',' && hasPlain && !isGravity ? '.' : undefined;
}

/** Among 1,048 and 1,05 a lone 1.050 counts as a thousand and fifty, but is more likely a slip. */
function strayMark({ name, sightings }: Subject, mark: DecimalMark): Notice | undefined {
  const grouped = lacking(having(sightings, AMBIGUOUS), FRACTION[mark]);
  if (grouped.length === 0 || totalOf(grouped) >= totalOf(having(sightings, FRACTION[mark])))
    return undefined;
  return warning(`In ${name}, ${example(grouped)} was read as ${valueOf(grouped[0]!, mark)}.`);
}

export function ruleOnMark(
  column: Subject,
  numeric: Subject[],
  separator: string,
  request: Request,
): Ruling<DecimalMark> {
  const best = bestReadings(column.sightings, MARKS);
  const doubtful = having(column.sightings, AMBIGUOUS);
  if (best.length === 1) return { reading: best[0]!, matters: true, notice: strayMark(column, best[0]!) };
  if (doubtful.length === 0) return { reading: best[0]!, matters: false };
  if (request.options.decimalMark) return { reading: request.options.decimalMark, matters: true };

  const proven = consensus(numeric, MARKS) ?? request.precedent?.decimalMark;
  const custom = customaryMark(column, separator);
  // Between commas, a column of "1,2" may be a list, and proves nothing against a plain 1.050.
  const isTorn = proven === ',' && separator === ',' && anyHas(doubtful, FRACTION['.']);
  const reading = isTorn ? undefined : (proven ?? custom);
  const choiceOf = (mark: DecimalMark) => {
    const value = valueOf(doubtful[0]!, mark);
    const isDecimal = doubtful[0]!.shape & FRACTION[mark];
    const label = isDecimal
      ? `${formatNumber(value, 6)}, with decimals`
      : `${value}, with a mark for thousands`;
    return { label, options: { decimalMark: mark } };
  };
  if (!reading) {
    const text = `In ${column.name}, ${example(doubtful)} can be read in two ways. Is the decimal mark a point or a comma?`;
    return { reading: '.', matters: true, question: { text, choices: MARKS.map(choiceOf) } };
  }
  const isAsWritten = anyHas(doubtful, FRACTION[reading]);
  if (isAsWritten && (proven || (reading === '.') === (separator !== ';'))) return { reading, matters: true };
  const text = `In ${column.name}, ${example(doubtful)} was read as ${valueOf(doubtful[0]!, reading)}.`;
  const other = choiceOf(reading === '.' ? ',' : '.');
  return { reading, matters: true, notice: warning(text, { ...other, label: `Read as ${other.label}` }) };
}

export function ruleOnOrder(column: Subject, dated: Subject[], request: Request): Ruling<DateOrder> {
  const { sightings, name } = column;
  const fitting = bestReadings(sightings, ORDERS);
  const doubtful = having(having(sightings, AMBIGUOUS), bitOf(fitting[0]!)).filter(
    (sighting) => fitting.length > 1 && fitting.every((order) => sighting.shape & bitOf(order)),
  );
  if (doubtful.length === 0) return { reading: fitting[0]!, matters: fitting.length === 1 };
  const known = [request.options.dateOrder, consensus(dated, ORDERS), request.precedent?.dateOrder];
  const settled = known.find((order) => order && fitting.includes(order));
  if (settled) return { reading: settled, matters: true };

  const dateUnder = (order: DateOrder) => LONG_DATE.format(valueOf(doubtful[0]!, order) / 1000);
  const choices = fitting.map((order) => ({
    label: `${dateUnder(order)}, ${DATE_ORDER_NAMES[order].toLowerCase()}`,
    options: { dateOrder: order },
  }));
  // Between slashes a short year comes last, in all but a few countries.
  if (
    fitting.length === 2 &&
    fitting[1] === 'ymd' &&
    anyHas(doubtful, SHORT_YEAR) &&
    doubtful[0]!.text.includes('/')
  ) {
    const text = `In ${name}, ${example(doubtful)} was read as ${dateUnder(fitting[0]!)}.`;
    return {
      reading: fitting[0]!,
      matters: true,
      notice: note(text, { ...choices[1]!, label: 'Read the year first' }),
    };
  }
  const text = `No date in ${name} shows whether the day or the month comes first. What is ${example(doubtful)}?`;
  return { reading: fitting[0]!, matters: true, question: { text, choices } };
}
