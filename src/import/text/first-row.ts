import { DATE_NAME, LABEL_NAME } from '../values/name-hints';
import { READING } from '../values/shape';
import { newReadings, readText } from '../values/value';
import { commonest, isTyped, share, type Body, type SampleRow } from './sample';

// Is a row that holds numbers a header or data? It is compared with the rows below it.

const isYear = (value: number) => Number.isInteger(value) && value >= 1900 && value <= 2100;

function numberAt(row: SampleRow, at: number): number {
  if (row.kinds[at] !== 'number') return NaN;
  const readings = newReadings();
  return readings[readText(row.cells[at]!, readings) & 1 ? READING['.'] : READING[',']]!;
}

const numberFields = (row: SampleRow) => row.kinds.flatMap((kind, at) => (kind === 'number' ? at : []));
const numbersOf = (row: SampleRow) => numberFields(row).map((at) => numberAt(row, at));
const stepsOf = (values: number[]) => values.slice(1).map((value, at) => value - values[at]!);

function isEven(values: number[]): boolean {
  const [first = 0, ...others] = stepsOf(values);
  return first !== 0 && others.every((step) => Math.abs(step - first) <= 0.02 * Math.abs(first));
}

function isOrdered(values: number[]): boolean {
  const steps = stepsOf(values);
  return steps.every((step) => step > 0) || steps.every((step) => step < 0);
}

/** How one cell differs from the numbers of its column. */
function contrast(row: SampleRow, at: number, below: SampleRow[]) {
  const others = below.filter(({ kinds }) => kinds[at] === 'number');
  const values = others.map((other) => numberAt(other, at));
  const [value, least, most] = [numberAt(row, at), Math.min(...values), Math.max(...values)];
  const reach = Math.max(3 * (most - least), Math.abs(least), Math.abs(most));
  const isWhole = ({ cells }: SampleRow) => /^-?\d+$/.test(cells[at]!);
  return {
    isOutlying: values.length > 0 && (value > most + reach || value < least - reach),
    isFarSmaller: values.length > 1 && value > 0 && value < least / 5,
    isBareAmongDecimals: others.length > 1 && isWhole(row) && !others.some(isWhole),
    isQuotedAlone: others.length > 0 && row.isQuoted[at]! && !others.some(({ isQuoted }) => isQuoted[at]),
  };
}

/** The words that come again and again in a column of the data, which no name does. */
function recurringWords(row: SampleRow, below: SampleRow[]): Set<string> {
  const [seen, recurring] = [new Set<string>(), new Set<string>()];
  for (const { cells, kinds, raw } of below) {
    if (raw === row.raw || !kinds.some(isTyped)) continue;
    cells.forEach((cell, at) => {
      if (kinds[at] !== 'word') return;
      if (seen.has(`${at} ${cell}`)) recurring.add(cell);
      seen.add(`${at} ${cell}`);
    });
  }
  return recurring;
}

function wordRecurs(row: SampleRow, below: SampleRow[]): boolean {
  const words = recurringWords(row, below);
  return row.cells.some((cell) => words.has(cell));
}

/** Its first cell is blank or a plain word, above codes such as W1 and W2. */
function hasCornerLabel({ cells: [corner = ''], kinds }: SampleRow, below: SampleRow[]): boolean {
  if (corner === '') return below.every(({ cells }) => cells[0] !== '');
  if (kinds[0] !== 'word' || /\d/.test(corner)) return false;
  return LABEL_NAME.test(corner) || below.every(({ cells }) => /\d/.test(cells[0]!));
}

/** Wavelengths, years, days or positions as names, as in `sample,420,520`, `style,2022,2023` and `,0,1,2`. */
export function hasNumbersAsNames(row: SampleRow, later: SampleRow[]): boolean {
  const names = numbersOf(row);
  const own = new Set(row.cells);
  const below = later.filter(
    ({ cells, kinds }) => !kinds.includes('word') || !cells.every((cell) => own.has(cell)),
  );
  if (names.length === 0 || below.length === 0 || wordRecurs(row, below)) return false;
  const contrasts = numberFields(row).map((at) => contrast(row, at, below));
  if (contrasts.every(({ isQuotedAlone }) => isQuotedAlone)) return true;
  if (names.length > 1 && names.every(isYear)) return !below.some((other) => numbersOf(other).every(isYear));
  if (!isOrdered(names)) return false;
  const outlying = share(contrasts, ({ isOutlying }) => isOutlying);
  const unlike = share(contrasts, ({ isOutlying, isBareAmongDecimals }) => isOutlying || isBareAmongDecimals);
  const isEvenAlone = isEven(names) && share(below, (other) => isEven(numbersOf(other))) < 0.1;
  if (hasCornerLabel(row, below))
    return (
      share(contrasts, (cell) => Object.values(cell).includes(true)) >= 0.6 ||
      (isEvenAlone && names.length > (row.cells[0] === '' ? 1 : 2))
    );
  return (
    (names.length > 1 && outlying === 1) ||
    (names.length > 2 && unlike === 1) ||
    (names.length > 4 && isEvenAlone)
  );
}

/** A row of data that is cut short, run together with another, or has a bad value. */
export function isDamagedData(row: SampleRow, below: SampleRow[], body: Body): boolean {
  const values = row.kinds.flatMap((kind, at) => (isTyped(kind) ? at : []));
  if (values.length === 0 || below.length < 2) return false;
  if (row.width !== body.width) {
    const isMeasured = values.some((at) => /\d[.,:]\d/.test(row.cells[at]!));
    const isMostlyValues = values.length >= row.width / 2;
    if (isMostlyValues && row.width > body.kinds.length + 1) return true;
    return !hasNumbersAsNames(row, below) && (wordRecurs(row, below) || (isMeasured && isMostlyValues));
  }
  if (!values.every((at) => row.kinds[at] === body.kinds[at]) || hasNumbersAsNames(row, below)) return false;
  if (
    row.cells.some(
      (cell, at) =>
        row.kinds[at] === 'word' &&
        isTyped(body.kinds[at]) &&
        (DATE_NAME.test(cell) || LABEL_NAME.test(cell)),
    )
  )
    return false;
  const isReading = (at: number) =>
    row.kinds[at] === 'date' || (/[.,]\d/.test(row.cells[at]!) && !contrast(row, at, below).isOutlying);
  return wordRecurs(row, below) || (values.length >= row.width / 2 && values.some(isReading));
}

/** Its values would land in the wrong columns, and every other row agrees on their number. */
export function isBroken(row: SampleRow, below: SampleRow[], body: Body): boolean {
  const usual = commonest(below.map(({ count }) => count));
  if (below.length < 2 || row.count === usual || share(below, ({ count }) => count === usual) < 0.8)
    return false;
  return (
    row.width > body.kinds.length ||
    row.kinds.some((kind, at) => kind !== 'empty' && isTyped(body.kinds[at]) !== isTyped(kind))
  );
}

/** With one name fewer than values: whether it is the first that lacks, as in what R and pandas write. */
export function judgeRowNames(names: string[], below: SampleRow[], body: Body): 'surely' | 'likely' | 'no' {
  const firsts = below.map(({ cells }) => cells[0]!);
  const isNumbered = firsts.every((first, at) => +first === +firsts[0]! + at) && +firsts[0]! <= 1;
  if (body.isSpaced || (isNumbered && below.every(({ isQuoted }) => isQuoted[0]))) return 'surely';
  const isKey = new Set(firsts).size === firsts.length && (isNumbered || body.kinds[0] !== 'number');
  if (!isKey || share(below, ({ width }) => width === body.width) < 0.8) return 'no';
  const fit = (shift: number) =>
    names.filter((name, at) => {
      const kind = body.kinds[at + shift];
      if (DATE_NAME.test(name)) return kind === 'date';
      return LABEL_NAME.test(name) ? kind === 'word' || (at + shift === 0 && isNumbered) : kind === 'number';
    }).length;
  return fit(1) > fit(0) || (fit(1) === fit(0) && !LABEL_NAME.test(names[0]!)) ? 'likely' : 'no';
}
