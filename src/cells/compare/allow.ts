import type { Allowance } from '../../analysis/structure/allowance';
import type { Sample } from '../../stats/compare-means';
import { findGroupDesign, type GroupDesign } from '../../stats/structure/group-design';
import {
  effectsBesideDrift,
  effectsWithinUnits,
  samplesOfUnits,
  type Effects,
  type UnitMean,
} from '../../stats/structure/group-effects';
import type { Order } from '../../stats/structure/rows';

/** What is compared in place of single rows. With neither `samples` nor `effects`, the rows are. */
export interface Basis extends Allowance {
  /** How many units were compared, and whether each was in several groups. */
  units?: { count: number; areShared: boolean };
  /** Each group as a sample of its units' means. */
  samples?: Sample[];
  effects?: Effects;
  /** Structure that was found, and could not be allowed for. */
  unmet?: { confounded: string } | { drift: { column?: string } } | { unit: string };
}

/** The work grows with the square of this. */
const MOST_DRIFTING_GROUPS = 24;

export function basisOfRows({ drift, confounded }: GroupDesign, groupCount: number): Basis {
  const unmet = confounded === undefined ? undefined : { confounded };
  if (!drift) return { unmet };
  const { column, isChosen } = drift.order;
  const effects = groupCount <= MOST_DRIFTING_GROUPS ? effectsBesideDrift(drift, groupCount) : undefined;
  if (!effects) return { unmet: drift.isClear ? { drift: { column } } : unmet };
  const { seasons, wanders } = effects;
  if (wanders || isChosen) return { drift: { column }, seasons, effects, unmet };
  return seasons.length > 0 ? { seasons, effects, unmet } : { unmet };
}

/** `orders` has a time for each of `cells`. */
export function basisOfUnits(unit: string, cells: UnitMean[], orders: Order[], groupCount: number): Basis {
  const within = effectsWithinUnits(cells, groupCount);
  if (within) return { unit, units: { count: within.units, areShared: true }, effects: within };
  const samples = samplesOfUnits(cells, groupCount);
  if (cells.length <= groupCount) return { unmet: { confounded: unit } };
  if (samples.some(({ count }) => count === 0)) return { unmet: { unit } };
  // Units that follow one another may drift as rows do.
  const means = Float64Array.from(cells, ({ mean }) => mean);
  const design = findGroupDesign(
    { values: [means], orders, units: [] },
    Float64Array.from(cells, ({ group }) => group),
  );
  const count = new Set(cells.map((cell) => cell.unit)).size;
  return { ...basisOfRows(design, groupCount), unit, units: { count, areShared: false }, samples };
}
