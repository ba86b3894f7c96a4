import * as z from 'zod';
import type { RegisteredStep, Step } from '../step';
import { distinct } from './distinct';
import { filter } from './filter';

/** Every kind of step, in the order of the menu. */
export const STEPS: readonly RegisteredStep[] = [filter, distinct];

const schemas = STEPS.map(({ schema }) => schema) as [z.ZodObject, ...z.ZodObject[]];

export const stepSchema = z.discriminatedUnion('step', schemas) as unknown as z.ZodType<Step>;

export const kindOfStep = ({ step }: Pick<Step, 'step'>): RegisteredStep =>
  STEPS.find(({ id }) => id === step)!;

/** A step that reads a second table names it in the option `table`. */
export const otherTableOf = ({ table }: Step): string | undefined =>
  typeof table === 'string' ? table : undefined;
