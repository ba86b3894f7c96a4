import { Target } from 'lucide-react';
import type * as z from 'zod';
import { columnFacts, type ColumnFacts } from '../../engine/column-facts';
import { defineKind } from '../../widgets/kind';
import type { ModelPlan } from './plan';
import type { ModelResult } from './result';
import { schema, type ModelSpec } from './spec';

/** Names that suggest an outcome, the likeliest first. */
const OUTCOME_NAMES = [/^(target|label|class|y)$/i, /quality/i, /overall/i, /rating|score|grade/i, /style/i];

function likelyTarget(facts: ColumnFacts[]): string | undefined {
  const usable = facts.filter(({ role }) => role === 'measure' || role === 'category' || role === 'label');
  const named = OUTCOME_NAMES.flatMap((pattern) => usable.filter(({ name }) => pattern.test(name)));
  return (named[0] ?? usable.findLast(({ role }) => role !== 'label'))?.name;
}

declare module '../../runtime/contract' {
  interface KindOptions {
    model: z.input<typeof schema>;
  }
}

export const model = defineKind<ModelSpec, ModelPlan, ModelResult>({
  id: 'model',
  label: 'Model',
  purpose: 'Learn to predict a column, and see what drives it',
  synonyms: [
    'regression',
    'classification',
    'linear',
    'logistic',
    'random forest',
    'decision tree',
    'boosting',
    'SVM',
    'neural network',
    'machine learning',
    'feature importance',
    'what drives it',
  ],
  icon: Target,
  group: 'Learn',
  learns: true,
  takesInput: true,
  schema,
  create: async (input, db) => ({ target: input && likelyTarget(await columnFacts(db, input)) }),
  title: ({ target }) => target && `What predicts ${target}`,
  references: ({ target, features = [], textFeatures, splitBy }) => ({
    columns: [target, ...features, ...textFeatures, splitBy],
  }),
  stages: () => import('./stages'),
  view: () => import('./view'),
});
