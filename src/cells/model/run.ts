import { proxy } from 'comlink';
import { requireColumn, requireRows } from '../../analysis/columns';
import { requireMagnitudes } from '../../analysis/magnitude';
import { withLead } from '../../compute/model/job';
import { ident } from '../../engine/sql';
import { isCategorical, isTemporal, type Column, type Table } from '../../engine/table';
import { hashOf } from '../../lib/hash';
import type { Model } from '../../ml/model';
import type { NetworkModel } from '../../ml/network/network';
import type { Progress } from '../../ml/study/plan';
import type { RunContext } from '../../runtime/context';
import type { Outcome } from '../../runtime/contract';
import { isCostly } from './cost';
import { chooseFeatures, sourceOf } from './features';
import { feed } from './feed';
import { findingOf } from './finding';
import { notesOf, warningsOf } from './remarks';
import type { ModelResult } from './result';
import { predictedRows } from './rows';
import { planOf, type ModelSpec } from './spec';
import { numberSql } from './sql';
import { tablesOf } from './tables';
import { chooseTarget, targetSql } from './target';

function splitKeyOf(
  table: Table,
  { split, splitBy }: ModelSpec,
): { column: Column; sql: string } | undefined {
  if (split !== 'group' && split !== 'time') return undefined;
  if (splitBy === undefined) throw new Error(`Choose the column that holds each row's ${split}.`);
  const column = requireColumn(table, splitBy);
  // 53 bits of the hash, which a double holds exactly.
  if (split === 'group') return { column, sql: `hash(${ident(column.name)}::varchar) >> 11` };
  if (!isCategorical(column)) return { column, sql: numberSql(column) };
  throw new Error(
    `"${column.name}" holds no dates or numbers, so rows cannot be split by time on it. Choose another column.`,
  );
}

export async function runModel(
  spec: ModelSpec,
  context: RunContext<ModelResult>,
): Promise<Outcome<ModelResult>> {
  const { db } = context;
  const table = requireRows(context.table(spec.input));
  const { target, column, known, notes } = await chooseTarget(db, table, spec);
  const key = splitKeyOf(table, spec);
  const chosen = await chooseFeatures(
    db,
    table,
    spec,
    key && spec.split === 'group' ? [column, key.column] : [column],
  );
  const { features } = chosen;
  await requireMagnitudes(
    db,
    table,
    features.map(({ column }) => column),
    'single',
  );
  const plan = planOf(spec);
  const classes = target.classes.length;

  const report = ({ stage, share, curve }: Progress) => {
    context.progress(stage, share);
    if (curve) context.preview({ curve });
  };
  const intent = { target, features, plan, pairs: spec.wordPairs, key };
  const costly = isCostly(plan, table.rowCount, features, classes);
  const fit = await context.remember({ key: intent, costly }, async () => {
    const sources = await Promise.all(
      features.map((feature) => sourceOf(db, table, feature, spec.wordPairs)),
    );
    return withLead(context, { helped: true }, async (lead) => {
      await feed(context, lead, table, sources, [targetSql(target, column), ...(key ? [key.sql] : [])]);
      return lead.study(plan, classes, proxy(report));
    });
  });

  const { pipeline, findings } = fit;
  const { score, baseline } = findings.metrics[0]!;
  const model: Model = {
    id: hashOf([BUILD_ID, table.fingerprint, intent]),
    target,
    pipeline,
    dates: features
      .filter(({ column, kind }) => kind === 'number' && isTemporal(column))
      .map(({ column }) => column.name),
    record: {
      metric: classes ? 'accuracy' : 'rmse',
      score,
      baseline,
      verdict: findings.reason === 'clear' ? 'signal' : 'no_signal',
      trainingRows: findings.counts.train,
      usual: findings.usual,
    },
  };
  const fitted = { model, findings };
  const curve = pipeline.algorithm === 'network' ? (pipeline.state as NetworkModel).curve : undefined;
  return {
    finding: findingOf(fitted),
    verdict: findings.reason === 'clear' ? 'found' : 'nothing',
    warnings: [...warningsOf(fitted), ...chosen.warnings],
    notes: [...notesOf(fitted, spec, { rows: table.rowCount, known }), ...notes, ...chosen.notes],
    suggestions: [
      { label: 'Use this model', cell: { kind: 'predict', input: table.name, model: context.name } },
    ],
    rows: await predictedRows(db, table, target, fit),
    tables: await tablesOf(db, fitted, curve),
    provides: { model },
    result: { fitted, curve },
  };
}
