import { requireColumn, requireRows } from '../../analysis/columns';
import { requireMagnitudes } from '../../analysis/magnitude';
import { isCategorical, type Column, type Table } from '../../engine/table';
import type { Target } from '../../ml/model';
import { settingsSchema } from '../../ml/settings-schema';
import type { Plan as StudyPlan } from '../../ml/study/plan';
import type { PlanContext } from '../../runtime/context';
import { isCostly } from './cost';
import { chooseFeatures, type Feature } from './features';
import type { ModelSpec } from './spec';
import { chooseTarget } from './target';

export interface ModelPlan {
  input: Table;
  target: Target;
  targetColumn: Column;
  /** The rows that have a target. */
  knownRows: number;
  features: Feature[];
  wordPairs: boolean;
  /** Set for a split by group or by time. */
  splitBy?: Column;
  study: StudyPlan;
  isCostly: boolean;
  /** What the user should know of the columns that were chosen or changed for them. */
  warnings: string[];
  notes: string[];
}

export function studyPlanOf(spec: ModelSpec): StudyPlan {
  const { algorithm, grid, search, split, evaluation, testShare, folds, sample, explainRows, seed } = spec;
  const settings = settingsSchema.partial().parse(spec);
  const balanced = spec.classWeights === 'balanced';
  return {
    algorithm,
    settings,
    grid,
    search,
    balanced,
    split,
    evaluation,
    testShare,
    folds,
    sample,
    explainRows,
    seed,
  };
}

function splitColumn(table: Table, { split, splitBy }: ModelSpec): Column | undefined {
  if (split !== 'group' && split !== 'time') return undefined;
  if (splitBy === undefined) throw new Error(`Choose the column that holds each row's ${split}.`);
  const column = requireColumn(table, splitBy);
  if (split === 'group' || !isCategorical(column)) return column;
  throw new Error(
    `"${column.name}" holds no dates or numbers, so rows cannot be split by time on it. Choose another column.`,
  );
}

export async function plan(spec: ModelSpec, { db, table }: PlanContext): Promise<ModelPlan> {
  const input = requireRows(table(spec.input));
  const { target, column, known, notes } = await chooseTarget(db, input, spec);
  const splitBy = splitColumn(input, spec);
  const reserved = splitBy && spec.split === 'group' ? [column, splitBy] : [column];
  const { features, ...remarks } = await chooseFeatures(db, input, spec, reserved);
  await requireMagnitudes(
    db,
    input,
    features.map(({ column }) => column),
    'single',
  );
  const study = studyPlanOf(spec);
  return {
    input,
    target,
    targetColumn: column,
    knownRows: known,
    features,
    wordPairs: spec.wordPairs,
    splitBy,
    study,
    isCostly: isCostly(study, input.rowCount, features, target.classes.length),
    warnings: remarks.warnings,
    notes: [...notes, ...remarks.notes],
  };
}
