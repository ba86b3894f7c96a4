import { WandSparkles } from 'lucide-react';
import * as z from 'zod';
import { inOneStage } from '../../runtime/legacy';
import { defineKind } from '../../widgets/kind';
import type { PredictResult } from './run';

const schema = z.strictObject({
  input: z.string().optional(),
  /** The name of a Model cell. */
  model: z.string().optional(),
  /** The id of a kept or imported model. */
  storedModel: z.string().optional(),
  whatIf: z.record(z.string(), z.union([z.number(), z.string()])).default({}),
});

export type PredictSpec = z.infer<typeof schema>;

declare module '../../runtime/contract' {
  interface KindOptions {
    predict: z.input<typeof schema>;
  }
}

export const predict = defineKind<PredictSpec, unknown, PredictResult>({
  id: 'predict',
  label: 'Predict',
  purpose: 'Use a model on new rows, or on one typed recipe',
  icon: WandSparkles,
  group: 'Learn',
  defaultName: 'predictions',
  passesRowsOn: true,
  takesInput: true,
  schema,
  create: (_input, _db, cells) => ({ model: cells.findLast(({ kind }) => kind === 'model')?.name }),
  references: ({ model, storedModel }) => ({
    tables: (rename) => (model === undefined ? {} : { model: rename(model) }),
    models: storedModel === undefined ? [] : [storedModel],
  }),
  stages: async () => inOneStage((await import('./run')).runPredict),
  view: () => import('./view'),
});
