import { WandSparkles } from 'lucide-react';
import * as z from 'zod';
import { defineKind } from '../contract';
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

export const predict = defineKind<PredictSpec, PredictResult>({
  id: 'predict',
  label: 'Predict',
  purpose: 'Use a model on new rows, or on one typed recipe',
  icon: WandSparkles,
  group: 'Learn',
  defaultName: 'predictions',
  passesRowsOn: true,
  schema,
  create: (_input, _db, cells) => ({ model: cells.findLast(({ kind }) => kind === 'model')?.name }),
  mapTables: ({ model }, rename) => (model === undefined ? {} : { model: rename(model) }),
  keptModels: ({ storedModel }) => (storedModel === undefined ? [] : [storedModel]),
  run: async (spec, context) => (await import('./run')).runPredict(spec, context),
  view: () => import('./view'),
});
