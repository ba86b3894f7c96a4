import * as z from 'zod';
import { SCALINGS, type Scaling } from '../../ml/projection/scaling';

/** The options of every cell that measures distances between rows. */
export const featureOptions = {
  input: z.string(),
  features: z.array(z.string()).optional(),
  scaling: z.enum(SCALINGS).default('standard'),
};

export interface FeatureSpec {
  input: string;
  features?: string[];
  scaling: Scaling;
}
