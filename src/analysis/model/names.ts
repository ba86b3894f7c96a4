import { formatFixed, formatNumber, formatPercent } from '../../lib/format';
import { DAY_MS } from '../../lib/time';
import type { Comparison, Metric } from '../../ml/evaluation/metrics';
import type { OutlineNode } from '../../ml/explain/outline';
import type { Model, Target } from '../../ml/model';
import type { Term } from '../../ml/pipeline/design';
import type { Recipe } from '../../ml/pipeline/pipeline';
import { DESCRIPTIONS, type Settings } from '../../ml/settings';

// How models, classes and scores are put into words, for findings, tables and charts alike.

export const METRIC_NAMES: Record<Metric, string> = {
  accuracy: 'Accuracy',
  balanced_accuracy: 'Balanced accuracy',
  precision: 'Precision',
  recall: 'Recall',
  f1: 'F1',
  top3_accuracy: 'Top-3 accuracy',
  log_loss: 'Log loss',
  auc: 'AUC',
  rmse: 'Typical error (RMSE)',
  mae: 'Mean absolute error',
  r2: 'R²',
};

export const SETTING_NAMES: Record<keyof Settings, string> = {
  penalty: 'Penalty',
  strength: 'Penalty strength',
  trees: 'Trees',
  depth: 'Depth',
  bins: 'Bins',
  minLeaf: 'Rows a leaf',
  criterion: 'Impurity',
  featureShare: 'Share of columns',
  learningRate: 'Learning rate',
  distribution: 'Distribution',
  smoothing: 'Smoothing',
  layers: 'Layers',
  dropout: 'Dropout',
  epochs: 'Most epochs',
  earlyStopping: 'Early stopping',
  wordWeights: 'Word weights',
};

const isShare = (metric: Metric) => /accuracy|precision|recall/.test(metric);
const inUnits = (metric: Metric) => metric === 'rmse' || metric === 'mae';

export function formatScore(metric: Metric, score: number): string {
  if (isShare(metric)) return formatPercent(score);
  return inUnits(metric) ? formatNumber(score) : formatFixed(score, 3);
}

export function formatGain(metric: Metric, gain: number): string {
  const size = isShare(metric)
    ? formatFixed(100 * gain, 1)
    : inUnits(metric)
      ? formatNumber(gain, 2)
      : formatFixed(gain, 3);
  return gain > 0 ? `+${size}` : size;
}

export const gainUnit = (metric: Metric): string => (isShare(metric) ? ' points' : '');

export const formatInterval = ({ metric, low, high }: Comparison): string =>
  `${formatGain(metric, low)} to ${formatGain(metric, high)}`;

export function className({ classes, threshold }: Target, label: number): string {
  if (threshold === undefined) return String(classes[label]);
  return label ? `${threshold} or more` : `below ${threshold}`;
}

/** A class by its number, or a predicted number. */
export const answerName = (target: Target, answer: number): string =>
  target.classes.length > 0 ? className(target, answer) : formatNumber(answer);

export const baselineName = ({ target, record }: Model): string =>
  target.classes.length > 0
    ? `always answering “${className(target, record.usual)}”`
    : 'always answering the mean';

export const dayName = (days: number): string => new Date(days * DAY_MS).toISOString().slice(0, 10);

export const valueName = ({ dates }: Model, feature: string, value: number): string =>
  dates.includes(feature) ? dayName(value) : formatNumber(value);

export function termName({ feature, kind, level }: Term): string {
  if (kind === 'number') return feature;
  return kind === 'text' ? `${feature} has “${level}”` : `${feature} is ${level ?? 'missing'}`;
}

export function ruleName(model: Model, { term, cut, above }: NonNullable<OutlineNode['rule']>): string {
  const { feature, kind, level } = term;
  if (kind === 'number') return `${feature} ${above ? '>' : '≤'} ${valueName(model, feature, cut)}`;
  if (kind === 'text') return `${feature} has ${above ? '' : 'little or no '}“${level}”`;
  return `${feature} is ${above ? '' : 'not '}${level ?? 'missing'}`;
}

function settingText(value: Settings[keyof Settings] | undefined): string {
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  return String(value).replaceAll(',', '-');
}

/** The settings of a recipe that differ from the defaults, such as "trees 20, depth 5". */
export function settingsName({ algorithm, settings }: Pick<Recipe, 'algorithm' | 'settings'>): string {
  return DESCRIPTIONS[algorithm].settings
    .filter((name) => settings[name] !== undefined)
    .map((name) => `${SETTING_NAMES[name].toLowerCase()} ${settingText(settings[name])}`)
    .join(', ');
}

/** Of a text model of a number, whose two "classes" are the rows below and above its mean. */
export const wordClassName = (target: Target, label: number): string =>
  target.classes.length > 0 ? className(target, label) : label ? 'above average' : 'below average';
