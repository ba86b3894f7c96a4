import type { Table } from '../../engine/table';
import { countOf, formatCount, formatNumber, formatPercent, listOf } from '../../lib/format';
import type { Model } from '../../ml/model';
import { DESCRIPTIONS } from '../../ml/settings';
import type { RunContext } from '../../runtime/context';
import type { Outcome } from '../../runtime/contract';
import type { NamedModel } from '../../storage/models';
import { present } from '../model/remarks';
import { actualIn, predictedRows } from '../model/rows';
import { baselineName, className, formatScore } from '../model/words';
import type { PredictSpec } from '.';
import { scoreArrivals, type Arrivals } from './arrivals';
import { checkColumns, remarksOn } from './checks';
import { matchColumns, scoreRows } from './score';
import { scoresOf, tallyOf, unchecked, type Tally } from './tally';
import { askWhatIf, type Answer } from './what-if';

export interface PredictResult extends NamedModel {
  /** For the what-if row, likeliest first. */
  answers: Answer[];
  /** Set where the input is live. */
  arrivals?: Arrivals;
}

const COSTLY_ROWS = 2_000_000;

async function findModel({ model, storedModel }: PredictSpec, context: RunContext<PredictResult>) {
  if (model !== undefined) {
    const fitted = context.providedBy(model).model;
    if (fitted) return { name: model, model: fitted };
    throw new Error(`"${model}" is not a Model cell. Choose a model.`);
  }
  if (storedModel === undefined) throw new Error('Choose a model: add a Model cell, or import a model file.');
  const stored = await context.storage.keptModel(storedModel);
  if (stored) return stored;
  throw new Error('That model is not stored in this browser. Import its file, or choose another.');
}

const CHECK_TYPES = {
  feature: 'varchar',
  gaps: 'bigint',
  unreadable: 'bigint',
  outside: 'bigint',
  shift: 'double',
};
const SUMMARY_TYPES = {
  rows: 'bigint',
  known_rows: 'bigint',
  metric: 'varchar',
  score: 'double',
  baseline: 'double',
  has_drifted: 'boolean',
};

function describeScores(tally: Tally, model: Model): string {
  const { metric } = model.record;
  const { score, baseline } = scoresOf(tally, model);
  const [ours, theirs] = [score, baseline].map((value) => formatScore(metric, value));
  const checked = `Of the ${formatCount(tally.known)} whose true value is there, ${metric === 'rmse' ? `the typical error is ${ours}` : `${ours} are right`}, against ${theirs} for ${baselineName(model)}.`;
  return `Predicted ${model.target.name} for ${countOf(tally.rows, 'row')}.${tally.known > 0 ? ` ${checked}` : ''}`;
}

async function scoreAll(table: Table, model: Model, context: RunContext<PredictResult>) {
  const { db } = context;
  const sources = matchColumns(model, table);
  const scored = await context.remember(
    { key: model.id, costly: table.rowCount > COSTLY_ROWS },
    async () => ({
      ...(await scoreRows(context, table, sources, model)),
      checks: await checkColumns(db, table, sources, model),
    }),
  );
  const rows = await predictedRows(db, table, model.target, scored);
  const tally = actualIn(table, model.target) ? await tallyOf(db, rows, model) : unchecked(rows);
  return { rows, tally, checks: scored.checks, arrivals: undefined };
}

async function scoreTable(input: string, model: Model, context: RunContext<PredictResult>) {
  const { db } = context;
  const table = context.table(input);
  const { rows, tally, checks, arrivals } = await (table.live ? scoreArrivals : scoreAll)(
    table,
    model,
    context,
  );
  const drift = arrivals?.drift;
  const { has_drifted, ...batchTypes } = SUMMARY_TYPES;
  const figures = {
    rows: tally.rows,
    known_rows: tally.known,
    metric: model.record.metric,
    ...scoresOf(tally, model),
  };
  const summary = await (drift
    ? db.records(SUMMARY_TYPES, [{ ...figures, has_drifted: drift.hasDrifted }])
    : db.records(batchTypes, [figures]));
  const { warnings, notes } = remarksOn(checks);
  return {
    rows,
    arrivals,
    finding: describeScores(tally, model),
    tables: { summary, columns: await db.records(CHECK_TYPES, checks) },
    // Sooner or later a stream always has a row out of range. What calls for a warning there is drift.
    warnings: drift ? present([drift.hasDrifted && drift.verdict]) : warnings,
    notes: drift ? [...warnings, ...notes] : notes,
  };
}

function describeAnswers({ target, record }: Model, answers: Answer[]): string {
  if (target.classes.length === 0) {
    return `the expected ${target.name} is ${formatNumber(answers[0]!.value)}, typically within ${formatNumber(record.score, 2)}`;
  }
  const named = answers.map(
    ({ value, chance }) => `${className(target, value)} (${formatPercent(chance, 0)})`,
  );
  return `the likeliest ${target.name} is ${named[0]}, then ${listOf(named.slice(1))}`;
}

export async function runPredict(
  spec: PredictSpec,
  context: RunContext<PredictResult>,
): Promise<Outcome<PredictResult>> {
  const { name, model } = await findModel(spec, context);
  const { metric, score, baseline, verdict, trainingRows } = model.record;
  const scored = spec.input === undefined ? undefined : await scoreTable(spec.input, model, context);
  const whatIf = await askWhatIf(context, model, spec.whatIf);
  const isAsked = !scored || Object.keys(spec.whatIf).length > 0;
  return {
    finding: present([
      scored?.finding,
      isAsked && `For the what-if row, ${describeAnswers(model, whatIf.answers)}.`,
    ]).join(' '),
    warnings: present([
      verdict === 'no_signal' &&
        `This model found no signal: its predictions are no better than ${baselineName(model)}.`,
      ...whatIf.doubts,
      ...(scored?.warnings ?? []),
    ]),
    notes: [
      `${DESCRIPTIONS[model.pipeline.algorithm].label}, trained on ${countOf(trainingRows, 'row')}. On its own test rows it scored ${formatScore(metric, score)} (${metric === 'rmse' ? 'RMSE' : metric}) against a baseline of ${formatScore(metric, baseline)}; rows that it was trained on will score better.`,
      ...(scored?.notes ?? []),
    ],
    rows: scored?.rows ?? whatIf.table,
    tables: { ...scored?.tables, what_if: whatIf.table },
    dependsOn: model.id,
    result: { name, model, answers: whatIf.answers, arrivals: scored?.arrivals },
  };
}
