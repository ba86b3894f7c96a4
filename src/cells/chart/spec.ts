import * as z from 'zod';

export const CHARTS = {
  histogram: 'Histogram',
  box: 'Box plot',
  scatter: 'Scatter',
} as const;

export type ChartType = keyof typeof CHARTS;

export const schema = z.strictObject({
  input: z.string(),
  chart: z.enum(Object.keys(CHARTS) as ChartType[]).default('histogram'),
  x: z.string().optional(),
  y: z.string().optional(),
  colour: z.string().optional(),
});

export type ChartSpec = z.infer<typeof schema>;
