import { formatNumber } from '../../lib/format';
import { chosenFor, precedentFor, type DecimalMark, type ImportOptions } from '../../storage/import-options';
import type { Choice, Notice } from '../../storage/import-report';
import type { Request } from '../member';
import { objectionTo, warning } from '../report';
import { AMOUNT_NAME, GRAVITY_NAME, READING_NAME } from '../values/name-hints';
import { AMBIGUOUS, FRACTION, NUMBER } from '../values/shape';
import { MARKS, unitsIn } from './column-type';
import { valueOf, type Ruling } from './ruling';
import { anyHas, bestReadings, example, having, lacking, totalOf, type Subject } from './shape-counts';

// Is 1,050 a gravity or a thousand and fifty? A column's own values decide if they can. Then come the user's
// choice, the other columns and firm custom. Otherwise the user is asked.

/** Among this many amounts in thousands, some would be under a thousand. */
const MANY = 20;
const MARK_NAMES = { '.': 'a point', ',': 'a comma' };

const otherThan = (mark: DecimalMark): DecimalMark => (mark === '.' ? ',' : '.');

/** A column whose every number allows both marks. */
function describe({ name, shapeCounts, range }: Subject) {
  const doubtful = having(shapeCounts, AMBIGUOUS);
  const marks = MARKS.filter((mark) => anyHas(doubtful, FRACTION[mark]));
  const written = marks.length === 1 ? marks[0] : undefined;
  const [least = 0, most = 0] = Array.from(range, (value) => (written === ',' ? value / 1000 : value));
  const hasPlain = having(lacking(shapeCounts, AMBIGUOUS), NUMBER).length > 0;
  const isInHundreds = lacking(shapeCounts, AMBIGUOUS).some(({ text }) => /^\d{3}$/.test(text));
  const units = unitsIn(shapeCounts);
  const isGravity = least >= 0.98 && most <= 1.2;
  const isNarrow = totalOf(doubtful) > 2 && most < 10 && most < 1.25 * least;
  return {
    name,
    doubtful,
    written,
    hasPlain,
    units,
    isGravity,
    /** Beside 950, `1.200` is hardly 1.2. */
    mayBeThousands: isInHundreds && written !== undefined && valueOf(doubtful[0]!, written) < 20,
    isNamedGravity: isGravity && GRAVITY_NAME.test(name) && (written === '.' || !hasPlain),
    mayBeReadings:
      units.length === 0 &&
      !AMOUNT_NAME.test(name) &&
      (READING_NAME.test(name) || (!hasPlain && (isGravity || isNarrow))),
  };
}
type Doubt = ReturnType<typeof describe>;

function customaryMark(
  { written, doubtful, hasPlain, isGravity, units }: Doubt,
  separator: string,
): DecimalMark | undefined {
  if (!written) return undefined;
  if (written === '.')
    return separator !== ';' || isGravity || (!hasPlain && totalOf(doubtful) >= MANY) ? '.' : undefined;
  if (units.some((unit) => unit === '$' || unit === '£')) return '.';
  if (separator === ';') return ',';
  return separator === ',' && hasPlain && !isGravity ? '.' : undefined;
}

/** What the other columns prove holds for this one, unless that would turn readings into thousands. */
function borrowedMark(doubt: Doubt, proven: DecimalMark, separator: string): DecimalMark | undefined {
  const { written, isNamedGravity, mayBeReadings } = doubt;
  if (written === proven) return proven;
  if (isNamedGravity) return written;
  // Between commas, a column of "1,2" may be a list, and proves nothing against a plain 1.050.
  if (separator === ',') return proven === '.' || AMOUNT_NAME.test(doubt.name) ? proven : undefined;
  return mayBeReadings ? undefined : proven;
}

/** Among 1,048 and 1,05 a lone 1.050 counts as a thousand and fifty, but is more likely a slip. */
function strayMark({ name, shapeCounts }: Subject, mark: DecimalMark): Notice | undefined {
  const grouped = lacking(having(shapeCounts, AMBIGUOUS), FRACTION[mark]);
  if (grouped.length === 0 || totalOf(grouped) >= totalOf(having(shapeCounts, FRACTION[mark])))
    return undefined;
  return warning(`In ${name}, ${example(grouped)} was read as ${valueOf(grouped[0]!, mark)}.`);
}

function labelOf({ doubtful: [first] }: Doubt, mark: DecimalMark): string {
  const value = valueOf(first!, mark);
  return first!.shape & FRACTION[mark]
    ? `${formatNumber(value, 6)}, with decimals`
    : `${value}, with a mark for thousands`;
}

function detectMark(doubt: Doubt, proven: DecimalMark | undefined, separator: string): Ruling<DecimalMark> {
  const { name, doubtful, written } = doubt;
  const reading = proven ? borrowedMark(doubt, proven, separator) : customaryMark(doubt, separator);
  const choiceOf = (mark: DecimalMark): Choice => ({
    label: labelOf(doubt, mark),
    options: proven ? { decimalMarks: { [name]: mark } } : { decimalMark: mark },
  });
  if (!reading) {
    const text = `In ${name}, ${example(doubtful)} can be read in two ways. Is the decimal mark a point or a comma?`;
    return { reading: '.', matters: true, question: { text, choices: MARKS.map(choiceOf) } };
  }
  const isExpected = proven ? reading === proven : (reading === '.') === (separator !== ';');
  if (reading === written && isExpected && !doubt.mayBeThousands) return { reading, matters: true };
  const how = reading === written ? ', with decimals' : '';
  const text = `In ${name}, ${example(doubtful)} was read as ${valueOf(doubtful[0]!, reading)}${how}.`;
  const other = choiceOf(otherThan(reading));
  return { reading, matters: true, notice: warning(text, { ...other, label: `Read as ${other.label}` }) };
}

/** The mark that most of the columns which allow only one have. A column of codes such as 1.10 is outvoted. */
export function provenMark(numeric: Subject[]): DecimalMark | undefined {
  const proven = numeric.map(({ shapeCounts }) => bestReadings(shapeCounts, MARKS).join(''));
  const [points = 0, commas = 0] = MARKS.map((mark) => proven.filter((best) => best === mark).length);
  return points === commas ? undefined : points > commas ? '.' : ',';
}

/** `shown` is the mark that the file's other columns prove. */
export function ruleOnMark(
  column: Subject,
  shown: DecimalMark | undefined,
  separator: string,
  request: Request,
): Ruling<DecimalMark> {
  const best = bestReadings(column.shapeCounts, MARKS);
  if (best.length === 1) return { reading: best[0]!, matters: true, notice: strayMark(column, best[0]!) };
  if (!anyHas(column.shapeCounts, AMBIGUOUS)) return { reading: best[0]!, matters: false };

  const { options, precedent } = request;
  const doubt = describe(column);
  const own = chosenFor(options.decimalMarks, column.name);
  const chosen = own ?? options.decimalMark;
  const isAsBefore = precedent && (precedent.separator ?? separator) === separator;
  const usual = isAsBefore ? (chosen ?? precedent.decimalMark) : undefined;
  // A few added rows show less than the whole numbers that the table already has.
  const staysWhole = usual !== doubt.written && precedentFor(precedent, column.name)?.type === 'integer';
  if (usual && staysWhole && (shown ?? usual) === usual) return { reading: usual, matters: true };
  const detected = detectMark(doubt, shown ?? (chosen ? undefined : usual), separator);
  if (!chosen) return detected;
  if (detected.question || detected.reading === chosen) return { reading: chosen, matters: true };

  const change: ImportOptions =
    own || shown === chosen
      ? { decimalMarks: { [column.name]: detected.reading } }
      : { decimalMark: undefined };
  const objection = objectionTo(['mark', chosen, separator, doubt.written, doubt.isNamedGravity], {
    text: `The decimal mark was chosen to be ${MARK_NAMES[chosen]}, but in ${column.name} this file seems to have ${MARK_NAMES[detected.reading]}. What is ${example(doubt.doubtful)}?`,
    change: { label: labelOf(doubt, detected.reading), options: change },
    uphold: labelOf(doubt, chosen),
  });
  return { reading: chosen, matters: true, objection };
}
