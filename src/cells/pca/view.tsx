import { useMemo } from 'react';
import { Plot, PlotRow } from '../../charts/Plot';
import { Checkbox, NumberField } from '../../ui/fields';
import { More, Row } from '../../ui/layout';
import { FeaturesSelect, ScalingSelect } from '../../widgets/FeatureControls';
import type { ViewProps } from '../../widgets/kind';
import { ColourSelect, LabelSelect } from '../../widgets/MapControls';
import { MapPlot } from '../../widgets/MapPlot';
import { figure, loadingsFigure, screeFigure } from './figures';
import type { PcaResult } from './result';
import type { PcaSpec } from './spec';

type Props = ViewProps<PcaSpec, PcaResult>;

export function Controls(props: Props) {
  const { spec, onChange } = props;
  // A lasso means nothing once the points have moved.
  const move = (changes: Partial<PcaSpec>) => onChange({ ...changes, selection: undefined });
  return (
    <Row>
      <FeaturesSelect {...props} onChange={move} />
      <ColourSelect {...props} />
      <More>
        <Row>
          <ScalingSelect {...props} onChange={move} />
          <NumberField label="Component across" whole min={1} value={spec.x} onChange={(x) => move({ x })} />
          <NumberField label="Component up" whole min={1} value={spec.y} onChange={(y) => move({ y })} />
          <NumberField
            label="Score columns"
            whole
            min={1}
            value={spec.components}
            onChange={(components) => onChange({ components })}
          />
          <LabelSelect {...props} />
          <Checkbox
            label="Arrows (biplot)"
            checked={spec.biplot}
            onChange={(biplot) => onChange({ biplot })}
          />
        </Row>
      </More>
    </Row>
  );
}

export function Output({ name, spec, result, tables, onChange }: Props & { result: PcaResult }) {
  const map = useMemo(() => figure(result), [result]);
  const [scree, loadings] = useMemo(() => [screeFigure(result), loadingsFigure(result)], [result]);
  return (
    <>
      <MapPlot
        name={name}
        figure={map}
        polygon={spec.selection}
        selected={tables.selection}
        onSelect={(selection) => onChange({ selection })}
      />
      <PlotRow>
        <Plot figure={scree} />
        <Plot figure={loadings} />
      </PlotRow>
    </>
  );
}
