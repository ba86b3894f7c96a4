import { foldName } from '../../engine/table';
import type { StoredType } from '../batch';
import { MismatchError, type Request } from '../member';
import type { ColumnType, DateOrder, DecimalMark } from '../options';
import type { ColumnReport, Notice, Question } from '../report';
import { MISSING_ANYWHERE, MISSING_BUT_IN_CODES, USUAL_MARKERS } from '../values/missing';
import { ANY_FRACTION, CLOCK, FRACTION, type Reading } from '../values/shape';
import { valueNotices } from './column-notices';
import { familyOf, judgeColumn, misfitsOf, unitsIn, type Family, type Verdict } from './column-type';
import { ruleOnMark, ruleOnOrder, type Ruling, type Subject } from './conventions';
import { anyHas, example, totalOf } from './sightings';

/** How one field of every row is read. All parts of a table are read by the same plans. */
export interface ColumnPlan extends ColumnReport {
  field: number;
  stored: StoredType;
  reading: Reading;
  /** What is read as missing. */
  markers: string[];
}

export interface ColumnsPlan {
  columns: ColumnPlan[];
  decimalMark?: DecimalMark;
  dateOrder?: DateOrder;
  notices: Notice[];
  question?: Question;
}

export interface Candidate extends Subject {
  field: number;
}

type Judged = Candidate & Verdict & { chosen?: ColumnType };

const LONGEST_CODE = 3;

/** Added rows keep the table's type where they can, so that one stray word does not undo its notebook. */
function judgeAdded(column: Candidate, usual: ColumnType): Judged {
  const family = familyOf(usual);
  const isFlexible = ['integer', 'decimal', 'date', 'timestamp'].includes(usual);
  const total = totalOf(column.sightings);
  const misfits = family === 'text' ? [] : misfitsOf(column.sightings, family);
  if (total > 2 && totalOf(misfits) > total / 2) {
    throw new MismatchError(
      `Its column ${column.name} holds other values than the table’s, such as ${example(misfits)}.`,
    );
  }
  const verdict = judgeColumn(column.name, column.sightings);
  const wouldLoseDigits = family === 'number' && isFlexible && verdict.notice?.level === 'note';
  return wouldLoseDigits
    ? { ...column, ...verdict }
    : { ...column, family, chosen: isFlexible ? undefined : usual };
}

function judge(column: Candidate, { options, precedent }: Request): Judged {
  const { types = {} } = options;
  const chosen = Object.hasOwn(types, column.name) ? types[column.name] : undefined;
  if (chosen) return { ...column, family: familyOf(chosen), chosen };
  const usual = precedent?.columns.find(({ name }) => foldName(name) === foldName(column.name));
  return usual
    ? judgeAdded(column, usual.type)
    : { ...column, ...judgeColumn(column.name, column.sightings) };
}

function typeOf({ family, chosen, sightings }: Judged, reading: Reading): ColumnType {
  if (chosen) return chosen;
  if (family === 'number') return anyHas(sightings, FRACTION[reading as DecimalMark]) ? 'decimal' : 'integer';
  if (family === 'date') return anyHas(sightings, CLOCK) ? 'timestamp' : 'date';
  return family;
}

function storedTypeOf(type: ColumnType, { sightings }: Judged): StoredType {
  if (type === 'serialDate') return anyHas(sightings, ANY_FRACTION) ? 'timestamp' : 'date';
  return type === 'unixSeconds' || type === 'unixMilliseconds' ? 'timestamp' : type;
}

function markersOf({ family, longestWord }: Judged, { options }: Request): string[] {
  if (family !== 'text' || options.missing) return options.missing ?? USUAL_MARKERS;
  const holdsCodes = longestWord > 0 && longestWord <= LONGEST_CODE;
  return holdsCodes ? MISSING_ANYWHERE : [...MISSING_ANYWHERE, ...MISSING_BUT_IN_CODES];
}

export function planColumns(candidates: Candidate[], separator: string, request: Request): ColumnsPlan {
  const judged = candidates.map((column) => judge(column, request));
  const [numeric, dated] = (['number', 'date'] as const).map((kind) =>
    judged.filter(({ family }) => family === kind),
  );
  const rulings = judged.map((column): Ruling<Reading> => {
    if (column.family === 'number') return ruleOnMark(column, numeric!, separator, request);
    return column.family === 'date'
      ? ruleOnOrder(column, dated!, request)
      : { reading: 'boolean', matters: false };
  });
  const columns = judged.map((column, at): ColumnPlan => {
    const { reading } = rulings[at]!;
    const type = typeOf(column, reading);
    const unit = column.family === 'number' ? unitsIn(column.sightings)[0] : undefined;
    const { name, field } = column;
    const markers = markersOf(column, request);
    const missing = [...column.markers].filter(([marker]) => markers.includes(marker));
    return {
      name,
      field,
      type,
      stored: storedTypeOf(type, column),
      reading,
      unit,
      markers,
      missing,
    };
  });
  const notices = judged.flatMap((column, at) => [
    column.notice ?? rulings[at]!.notice ?? [],
    column.family === 'text' ? [] : valueNotices(column, columns[at]!.type, column.chosen !== undefined),
  ]);
  const readingOf = (family: Family) =>
    rulings.find(({ matters }, at) => matters && judged[at]!.family === family)?.reading;
  return {
    columns,
    decimalMark: readingOf('number') as DecimalMark | undefined,
    dateOrder: readingOf('date') as DateOrder | undefined,
    notices: notices.flat(),
    question: rulings.find(({ question }) => question)?.question,
  };
}
