import { baselineName, className, formatScore } from '../../analysis/model/names';
import { present } from '../../lib/arrays';
import { countOf, formatCount, formatNumber, formatPercent, listOf } from '../../lib/format';
import type { Model } from '../../ml/model';
import { DESCRIPTIONS } from '../../ml/settings';
import type { Finding } from '../../runtime/contract';
import type { ColumnCheck } from './checks';
import type { PredictResult } from './result';
import { scoresOf, type Tally } from './tally';
import { whatIfWarnings, type Answer } from './what-if';

function describeScores(tally: Tally, model: Model): string {
  const { metric } = model.record;
  const { score, baseline } = scoresOf(tally, model);
  const [ours, theirs] = [score, baseline].map((value) => formatScore(metric, value));
  const checked = `Of the ${formatCount(tally.known)} whose true value is there, ${metric === 'rmse' ? `the typical error is ${ours}` : `${ours} are right`}, against ${theirs} for ${baselineName(model)}.`;
  return `Predicted ${model.target.name} for ${countOf(tally.rows, 'row')}.${tally.known > 0 ? ` ${checked}` : ''}`;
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

function remarksOn(checks: ColumnCheck[]): { warnings: string[]; notes: string[] } {
  const remark = (opening: string, kind: ColumnCheck['kind'], count: 'gaps' | 'unreadable' | 'outside') => {
    const found = checks.filter((check) => check.kind === kind && check[count] > 0);
    return (
      found.length > 0 &&
      `${opening} ${listOf(
        found.map((check) => `${check.feature} (${formatCount(check[count])})`),
        8,
      )}.`
    );
  };
  return {
    warnings: present([
      remark('Some rows are outside the training range, where the model is guessing:', 'number', 'outside'),
      remark(
        'Some rows have a category that was new or too rare in training, which the model ignores:',
        'category',
        'outside',
      ),
      remark(
        'Values that are not finite numbers, or are beyond ±1e30, were filled with the training median:',
        'number',
        'unreadable',
      ),
    ]),
    notes: present([remark('Gaps were filled with the training median in', 'number', 'gaps')]),
  };
}

export function finding({ model, whatIf, answers, scored, arrivals }: PredictResult): Finding {
  const { metric, score, baseline, verdict, trainingRows } = model.record;
  const { warnings, notes } = remarksOn(scored?.checks ?? []);
  // Sooner or later a stream always has a row out of range. What calls for a warning there is drift.
  const drift = arrivals?.drift;
  return {
    finding: present([
      scored && describeScores(scored.tally, model),
      (!scored || whatIf.isTyped) && `For the what-if row, ${describeAnswers(model, answers)}.`,
    ]).join(' '),
    warnings: present([
      verdict === 'no_signal' &&
        `This model found no signal: its predictions are no better than ${baselineName(model)}.`,
      ...whatIfWarnings(model, whatIf),
      ...(drift ? [drift.hasDrifted && drift.verdict] : warnings),
    ]),
    notes: [
      `${DESCRIPTIONS[model.pipeline.algorithm].label}, trained on ${countOf(trainingRows, 'row')}. On its own test rows it scored ${formatScore(metric, score)} (${metric === 'rmse' ? 'RMSE' : metric}) against a baseline of ${formatScore(metric, baseline)}; rows that it was trained on will score better.`,
      ...(drift ? warnings : []),
      ...notes,
    ],
  };
}
