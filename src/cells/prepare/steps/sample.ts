import * as z from 'zod';
import { ROW_ID } from '../../../engine/table';
import { countOf } from '../../../lib/format';
import { defineStep } from '../step';
import { rowsWhere } from '../writing';

const LAST_SEED = 2 ** 31 - 1;

export const sample = defineStep({
  id: 'sample',
  label: 'Random sample',
  group: 'Rows',
  makes: 'sampled',
  hint: 'The same seed draws the same rows. They keep their order.',
  options: {
    size: z.number().min(0).default(1000),
    unit: z.enum(['rows', 'percent']).default('rows'),
    seed: z.int().min(0).max(LAST_SEED).default(42),
  },
  form: () => [
    { key: 'size', label: 'Size', type: 'number', min: 0 },
    { key: 'unit', label: 'In', type: 'choice', labels: { rows: 'Rows', percent: 'Per cent' } },
    { key: 'seed', label: 'Seed', type: 'number', min: 0, max: LAST_SEED, whole: true },
  ],
  summary: ({ size, unit, seed }) => `${unit === 'rows' ? countOf(size, 'row') : `${size}%`}, seed ${seed}`,
  async plan({ size, unit, seed }, context) {
    const { input, from, lookup, note } = context;
    if (unit === 'percent' && size > 100)
      throw new Error('A sample cannot exceed 100 per cent. Lower its size.');
    const wanted = Math.round(unit === 'rows' ? size : (size / 100) * input.rowCount);
    if (wanted > input.rowCount) note(`There are only ${countOf(input.rowCount, 'row')}, so all are kept.`);
    // DuckDB's own `using sample` draws other rows when the plan around it changes. A hash of the position does not.
    const drawn = await lookup(
      'drawn',
      `select ${ROW_ID}\nfrom ${from}\norder by hash(row_number() over (order by ${ROW_ID}) + (${seed}::bigint << 32))\nlimit ${Math.min(wanted, input.rowCount)}`,
    );
    return rowsWhere(context, `${ROW_ID} in (select ${ROW_ID} from ${drawn})`);
  },
});
