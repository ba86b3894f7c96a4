import * as z from 'zod';
import { featureOptions } from '../../analysis/features/options';
import { mapOptions } from '../../analysis/map-options';

const component = z.int().min(1);

export const schema = z.strictObject({
  ...featureOptions,
  ...mapOptions,
  components: component.default(5),
  x: component.default(1),
  y: component.default(2),
  biplot: z.boolean().default(true),
});

export type PcaSpec = z.infer<typeof schema>;
