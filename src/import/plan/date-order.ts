import type { DateOrder } from '../../storage/import-options';
import type { Choice } from '../../storage/import-report';
import { DATE_ORDER_NAMES } from '../labels';
import type { Request } from '../member';
import { note, objectionTo, warning } from '../report';
import type { ShapeCount } from '../text/tally';
import { AMBIGUOUS, bitOf, DATE, DOTTED, SHORT_YEAR } from '../values/shape';
import { fittingOrders } from './column-type';
import { valueOf, type Ruling } from './ruling';
import { anyHas, example, having, lacking, totalOf, type Subject } from './shape-counts';

// Is 03/04/2024 in March? A column's own values decide if they can. Then come the user's choice, the other
// columns and firm custom. Otherwise the user is asked.

const LONG_DATE = new Intl.DateTimeFormat('en-GB', { dateStyle: 'long', timeZone: 'UTC' });

const nameOf = (order: DateOrder) => DATE_ORDER_NAMES[order].toLowerCase();
const dateUnder = (shapeCount: ShapeCount, order: DateOrder) =>
  LONG_DATE.format(valueOf(shapeCount, order) / 1000);
const choiceOf = (shapeCount: ShapeCount, order: DateOrder): Choice => ({
  label: `${dateUnder(shapeCount, order)}, ${nameOf(order)}`,
  options: { dateOrder: order },
});

function detectOrder(
  name: string,
  doubtful: ShapeCount[],
  fitting: DateOrder[],
  shown?: DateOrder,
): Ruling<DateOrder> {
  const first = doubtful[0]!;
  if (anyHas(doubtful, DOTTED) && fitting[0] === 'dmy') {
    const text = `In ${name}, ${example(doubtful)} was read as ${dateUnder(first, 'dmy')}, though other dates have the month first.`;
    const offer = { label: 'Read the month first', options: { dateOrder: 'mdy' } } as const;
    return { reading: 'dmy', matters: true, notice: shown === 'mdy' ? warning(text, offer) : undefined };
  }
  if (shown && fitting.includes(shown)) return { reading: shown, matters: true };
  const choices = fitting.map((order) => choiceOf(first, order));
  // Between slashes a short year comes last, in all but a few countries.
  if (
    fitting.length === 2 &&
    fitting[1] === 'ymd' &&
    anyHas(doubtful, SHORT_YEAR) &&
    first.text.includes('/')
  ) {
    const text = `In ${name}, ${example(doubtful)} was read as ${dateUnder(first, fitting[0]!)}.`;
    return {
      reading: fitting[0]!,
      matters: true,
      notice: note(text, { ...choices[1]!, label: 'Read the year first' }),
    };
  }
  const text = `No date in ${name} shows whether the day or the month comes first. What is ${example(doubtful)}?`;
  return { reading: fitting[0]!, matters: true, question: { text, choices } };
}

/** The column's own dates rule out the chosen order. */
function overruled({ name, shapeCounts }: Subject, chosen: DateOrder, reading: DateOrder): Ruling<DateOrder> {
  const proof = example(lacking(having(shapeCounts, bitOf(reading)), bitOf(chosen)));
  const fact = `${DATE_ORDER_NAMES[chosen]} was chosen, but in ${name}, ${proof} has the ${nameOf(reading)}.`;
  return {
    reading,
    matters: true,
    notice: warning(`${fact} That column was read so.`),
    objection: objectionTo(['order', chosen, reading, anyHas(shapeCounts, DOTTED)], {
      text: `${fact} How are the dates of this table written from now on?`,
      change: { label: DATE_ORDER_NAMES[reading], options: { dateOrder: reading } },
      uphold: `${DATE_ORDER_NAMES[chosen]}, except here`,
    }),
  };
}

/** One slip, such as 31/04/24, can leave the year first as the only order that suits every date. */
function yearFirstBySlip({ name, shapeCounts }: Subject): Ruling<DateOrder> | undefined {
  const dates = having(shapeCounts, SHORT_YEAR);
  const order = (['dmy', 'mdy'] as const).find(
    (other) => totalOf(having(dates, bitOf(other))) > 0.7 * totalOf(dates),
  );
  const slips = order ? lacking(having(dates, DATE), bitOf(order)) : [];
  if (slips.length === 0) return undefined;
  const text = `In ${name} the year was taken to come first, only because of ${example(slips)}, read as ${dateUnder(slips[0]!, 'ymd')}. If that is a slip, correct it in the file.`;
  return { reading: 'ymd', matters: true, notice: warning(text) };
}

/** The one order that the columns which allow only one agree on. */
export function provenOrder(dated: Subject[]): DateOrder | undefined {
  const proven = dated
    .map(({ shapeCounts }) => fittingOrders(shapeCounts))
    .filter((best) => best.length === 1);
  return new Set(proven.flat()).size === 1 ? proven[0]![0] : undefined;
}

/** `shown` is the order that the file's other columns prove. */
export function ruleOnOrder(
  column: Subject,
  shown: DateOrder | undefined,
  { options, precedent }: Request,
): Ruling<DateOrder> {
  const { shapeCounts, name } = column;
  const chosen = options.dateOrder;
  const fitting = fittingOrders(shapeCounts, chosen);
  const doubtful = having(shapeCounts, AMBIGUOUS).filter(
    ({ shape }) => fitting.length > 1 && fitting.every((order) => shape & bitOf(order)),
  );
  const detected: Ruling<DateOrder> =
    doubtful.length > 0
      ? detectOrder(name, doubtful, fitting, shown ?? (chosen ? undefined : precedent?.dateOrder))
      : (!chosen && fitting[0] === 'ymd' && yearFirstBySlip(column)) || {
          reading: fitting[0]!,
          matters: fitting.length === 1,
        };
  if (!chosen) return detected;
  if (!fitting.includes(chosen))
    return detected.question ? detected : overruled(column, chosen, detected.reading);
  if (doubtful.length === 0) return detected;
  if (detected.question || detected.reading === chosen) return { reading: chosen, matters: true };
  const objection = objectionTo(['order', chosen, detected.reading, anyHas(doubtful, DOTTED)], {
    text: `${DATE_ORDER_NAMES[chosen]} was chosen, but this file seems to have the ${nameOf(detected.reading)}. In ${name}, what is ${example(doubtful)}?`,
    change: choiceOf(doubtful[0]!, detected.reading),
    uphold: choiceOf(doubtful[0]!, chosen).label,
  });
  return { reading: chosen, matters: true, objection };
}
