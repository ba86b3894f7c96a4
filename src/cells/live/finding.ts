import { countOf, formatCount } from '../../lib/format';
import type { Finding } from '../../runtime/contract';
import type { LiveResult } from './result';

export function finding({ plan, arrived }: LiveResult): Finding {
  const all = `the ${countOf(plan.input.rowCount, 'row')} of ${plan.input.name}`;
  if (plan.source === 'replay')
    return {
      finding:
        arrived === 0 ? `Press Start to replay ${all}.` : `Replayed ${formatCount(arrived)} of ${all}.`,
    };
  const received = arrived === 0 ? 'No rows have arrived yet' : `Received ${countOf(arrived, 'row')}`;
  return { finding: plan.includeInput ? `${received}, after ${all}.` : `${received}.` };
}
