import { baselineName, className, formatScore } from '../../analysis/model/names';
import { present } from '../../lib/arrays';
import { countOf, formatCount, formatNumber, formatPercent, listOf } from '../../lib/format';
import type { Model } from '../../ml/model';
import { DESCRIPTIONS } from '../../ml/settings';
import type { Finding } from '../../runtime/contract';
import type { ColumnCheck } from './checks';
import type { StandIn } from './columns';
import type { PredictResult } from './result';
import { scoresOf, type Tally } from './tally';
import { whatIfWarnings, type Answer } from './what-if';

function compare(
  model: Model,
  { score, baseline }: { score: number; baseline: number },
  verb: 'are' | 'were',
): string {
  const { metric } = model.record;
  const [ours, theirs] = [score, baseline].map((value) => formatScore(metric, value));
  const scored =
    metric === 'rmse'
      ? `the typical error ${verb === 'are' ? 'is' : 'was'} ${ours}`
      : `${ours} ${verb} right`;
  return `${scored}, against ${theirs} for ${baselineName(model)}`;
}

/** Why the rows that are scored may include some that the model was trained on. */
function doubtAboutScore({ seen }: Model): string | undefined {
  const risk = 'If this table holds any of its training rows, the score flatters it.';
  if (!seen)
    return `This model was made by an earlier version, which did not note which rows it saw. ${risk}`;
  return 'table' in seen
    ? `Equal rows are so common that those which the model saw cannot be told from new ones. ${risk}`
    : undefined;
}

function describeScores(tally: Tally, model: Model): string {
  const { rows, known, seen } = tally;
  const counted = seen > 0 ? 'that it never saw' : 'whose true value is there';
  const isDoubtful = known > 0 ? doubtAboutScore(model) !== undefined : seen > 0;
  return present([
    `Predicted ${model.target.name} for ${countOf(rows, 'row')}.`,
    known > 0 && `Of the ${formatCount(known)} ${counted}, ${compare(model, scoresOf(tally, model), 'are')}.`,
    known > 0 && seen > 0 && `The score leaves out ${countOf(seen, 'row')} that it saw in training.`,
    known === 0 && seen > 0 && 'They are the data that it learned from, so they give no fair score.',
    isDoubtful && `On the rows held out in training, ${compare(model, model.record, 'were')}.`,
  ]).join(' ');
}

function describeStandIns(standIns: StandIn[], opening: string, closing = ''): string | false {
  const pairs = standIns.map(({ wanted, found }) => `"${found}" for ${wanted}`);
  return pairs.length > 0 && `${opening} ${listOf(pairs, pairs.length)}.${closing}`;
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
  const standIns = scored?.standIns ?? [];
  return {
    finding: present([
      scored && describeScores(scored.tally, model),
      (!scored || whatIf.isTyped) && `For the what-if row, ${describeAnswers(model, answers)}.`,
    ]).join(' '),
    warnings: present([
      verdict === 'no_signal' &&
        `This model found no signal: its predictions are no better than ${baselineName(model)}.`,
      describeStandIns(
        standIns.filter(({ isSure }) => !isSure),
        'Going by a similar name, the model took',
        ' If that is another measurement, the predictions are wrong.',
      ),
      arrivals?.writeProblem &&
        `The predictions could not be moved out of memory, which will fill as rows arrive. It is tried again with later rows. ${arrivals.writeProblem}`,
      ...whatIfWarnings(model, whatIf),
      ...(drift ? [drift.hasDrifted && drift.verdict] : warnings),
      scored && scored.tally.known > 0 && doubtAboutScore(model),
      ...(model.warnings ?? []).map((warning) => `From its training: ${warning}`),
    ]),
    notes: present([
      `${DESCRIPTIONS[model.pipeline.algorithm].label}, trained on ${countOf(trainingRows, 'row')}. On its own test rows it scored ${formatScore(metric, score)} (${metric === 'rmse' ? 'RMSE' : metric}) against a baseline of ${formatScore(metric, baseline)}.`,
      describeStandIns(
        standIns.filter(({ isSure }) => isSure),
        'The model took',
      ),
      ...(drift ? warnings : []),
      ...notes,
    ]),
  };
}
