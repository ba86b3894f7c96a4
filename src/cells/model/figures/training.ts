import { axisTitled, type Figure } from '../../../charts/figure';
import { countOf } from '../../../lib/format';
import type { Epoch } from '../../../ml/estimator';

export function lossFigure(curve: Epoch[]): Figure {
  const line = (loss: 'training' | 'validation', name: string) => ({
    type: 'scatter' as const,
    name,
    x: curve.map(({ epoch }) => epoch),
    y: curve.map((epoch) => epoch[loss]),
  });
  return {
    title: 'Loss while training',
    description: `The network's loss on training and validation rows over ${countOf(curve.length, 'epoch')}.`,
    data: [line('training', 'Training rows'), line('validation', 'Validation rows')],
    layout: { xaxis: axisTitled('Epoch'), yaxis: { ...axisTitled('Loss'), hoverformat: '.4~g' } },
  };
}
