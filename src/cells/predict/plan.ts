import type { Table } from '../../engine/table';
import type { PlanContext } from '../../runtime/context';
import type { NamedModel } from '../../storage/models';
import { matchColumns, type ModelColumns } from './columns';
import type { PredictSpec } from './spec';
import { planWhatIf, type WhatIf } from './what-if';

export interface PredictPlan extends NamedModel {
  /** The rows to score, and which of their columns the model reads. */
  input?: { table: Table } & ModelColumns;
  whatIf: WhatIf;
}

async function findModel({ model, storedModel }: PredictSpec, context: PlanContext) {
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

export async function plan(spec: PredictSpec, context: PlanContext): Promise<PredictPlan> {
  const { name, model } = await findModel(spec, context);
  const table = spec.input === undefined ? undefined : context.table(spec.input);
  return {
    name,
    model,
    input: table && { table, ...matchColumns(model, table) },
    whatIf: planWhatIf(model, spec.whatIf),
  };
}
