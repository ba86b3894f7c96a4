import type { Scope } from '../../engine/scope';
import { literal } from '../../engine/sql';
import type { Relation } from '../../engine/table';
import { countOf, formatCount, formatNumber, formatPercent, listOf } from '../../lib/format';
import type { Model } from '../../ml/model';
import { DESCRIPTIONS } from '../../ml/settings';
import { getModel, type NamedModel } from '../../storage/models';
import type { Outcome, RunContext } from '../contract';
import { present } from '../model/remarks';
import type { ModelResult } from '../model/result';
import { actualIn, predictedRows } from '../model/rows';
import { baselineName, className, formatScore } from '../model/words';
import type { PredictSpec } from '.';
import { checkColumns, remarksOn } from './checks';
import { matchColumns, scoreRows } from './score';
import { askWhatIf, type Answer } from './what-if';

export interface PredictResult extends NamedModel {
  /** For the what-if row, likeliest first. */
  answers: Answer[];
}

const COSTLY_ROWS = 2_000_000;

async function findModel({ model, storedModel }: PredictSpec, context: RunContext<PredictResult>) {
  if (model !== undefined) {
    const fitted = (context.resultBehind(model) as ModelResult | undefined)?.fitted;
    if (fitted) return { name: model, model: fitted.model };
    throw new Error(`"${model}" is not a Model cell. Choose a model.`);
  }
  if (storedModel === undefined) throw new Error('Choose a model: add a Model cell, or import a model file.');
  const stored = await getModel(storedModel);
  if (stored) return stored;
  throw new Error('That model is not stored in this browser. Import its file, or choose another.');
}

/** The model's and the baseline's score on the rows whose true value is there. */
function scoreSql(rows: Relation, { target, record }: Model, hasActual: boolean): string {
  const measure = (answer: string) => {
    if (!hasActual) return 'null::double';
    return target.classes.length > 0
      ? `avg((actual = ${answer})::integer)`
      : `sqrt(avg((actual - ${answer}) ^ 2))`;
  };
  const usual = literal(target.classes.length > 0 ? target.classes[record.usual]! : record.usual);
  return `select count(*) as rows, ${hasActual ? 'count(actual)' : '0::bigint'} as known_rows, ${literal(record.metric)} as metric,
    ${measure('prediction')} as score, ${measure(usual)} as baseline from ${rows.relation}`;
}

async function summarise(db: Scope, rows: Relation, model: Model, hasActual: boolean) {
  const summary = await db.table(scoreSql(rows, model, hasActual));
  const figures = await db.row<{ known_rows: number; score: number; baseline: number }>(
    `from ${summary.relation}`,
  );
  const { metric } = model.record;
  const [ours, theirs] = [figures.score, figures.baseline].map((score) => formatScore(metric, score));
  const checked = `Of the ${formatCount(figures.known_rows)} whose true value is there, ${metric === 'rmse' ? `the typical error is ${ours}` : `${ours} are right`}, against ${theirs} for ${baselineName(model)}.`;
  const finding = `Predicted ${model.target.name} for ${countOf(rows.rowCount, 'row')}.${figures.known_rows > 0 ? ` ${checked}` : ''}`;
  return { summary, finding };
}

async function scoreTable(input: string, model: Model, context: RunContext<PredictResult>) {
  const { db } = context;
  const table = context.table(input);
  const sources = matchColumns(model, table);
  const scored = await context.remember(
    { key: model.id, costly: table.rowCount > COSTLY_ROWS },
    async () => ({
      ...(await scoreRows(context, table, sources, model)),
      checks: await checkColumns(db, table, sources, model),
    }),
  );
  const rows = await predictedRows(db, table, model.target, scored);
  const { summary, finding } = await summarise(db, rows, model, actualIn(table, model.target) !== undefined);
  const types = {
    feature: 'varchar',
    gaps: 'bigint',
    unreadable: 'bigint',
    outside: 'bigint',
    shift: 'double',
  };
  return {
    rows,
    finding,
    tables: { summary, columns: await db.records(types, scored.checks) },
    ...remarksOn(scored.checks),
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
    result: { name, model, answers: whatIf.answers },
  };
}
