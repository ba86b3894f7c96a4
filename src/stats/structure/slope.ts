import { indices, mean, pick } from '../../lib/arrays';
import { centred, fitOf, ones, residualsOf } from './least-squares';
import { classesOf, isInRuns, likenessIn, withLoneRows } from './repeats';
import { inOrder, type Unit } from './rows';
import { seasonTerms, type Season } from './season';
import { fitUnder, INDEPENDENT, pValueOf, stepsOf, weighNoises } from './wander';

export interface SlopeTest {
  /** By least squares, beside the seasons. */
  slope: number;
  pValue: number;
  /** What it would be if the readings were independent. */
  plainPValue: number;
  wanderChance: number;
}

/** A slope shows in the slow part of a series, so a longer one loses nothing as the means of so many stretches. */
const MOST_STRETCHES = 300;

function stretchMeans(values: Float64Array): Float64Array {
  const size = Math.ceil(values.length / MOST_STRETCHES);
  if (size === 1) return values;
  const count = Math.floor(values.length / size);
  return Float64Array.from({ length: count }, (_, at) =>
    mean(values.subarray(at * size, at === count - 1 ? undefined : (at + 1) * size)),
  );
}

/** Whether readings at ascending times rise or fall steadily, apart from these seasons and from wandering. */
export function testSlope(
  times: Float64Array,
  values: Float64Array,
  seasons: readonly Season[],
  mayWander = true,
): SlopeTest {
  const [x, y] = [centred(times), centred(values)];
  const given = [ones(y.length), ...seasonTerms(seasons, times)];
  const slope = fitOf([...given, x], y).coefficient(given.length);
  const plainPValue = pValueOf(fitUnder(INDEPENDENT, { steps: given[0]!, y, given, tested: [x] }));
  if (!mayWander || y.length < given.length + 2)
    return { slope, pValue: plainPValue, plainPValue, wanderChance: 0 };
  const middles = stretchMeans(x);
  const { pValue, wanderChance, likeliest } = weighNoises({
    steps: stepsOf(middles),
    y: stretchMeans(y),
    given: given.map(stretchMeans),
    tested: [middles],
  });
  const agrees = likeliest.sweep.coefficient(given.length) * slope > 0;
  return { slope, pValue: agrees ? pValue : Math.max(pValue, 0.5), plainPValue, wanderChance };
}

const FEWEST_UNITS = 4;
const HINT_OF_LIKENESS = 0.2;

/** The first of these units that follow one another in time, and whose readings lie alike about the line. */
export function findUnitInTurn(
  times: Float64Array,
  values: Float64Array,
  units: readonly Unit[],
): Unit | undefined {
  const rows = inOrder({ times, isDated: false }, indices(times.length));
  const left = pick(residualsOf([ones(times.length), centred(times)], centred(values)), rows);
  return units.find(({ codes, isChosen }) => {
    const classes = classesOf(pick(withLoneRows(codes), rows));
    return (
      isChosen ||
      (classes.sizes.length >= FEWEST_UNITS &&
        isInRuns(classes) &&
        likenessIn(classes, left, 2).pValue < HINT_OF_LIKENESS)
    );
  });
}
