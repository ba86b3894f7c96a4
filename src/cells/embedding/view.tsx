import { choicesOf, NumberField, Select } from '../../ui/fields';
import { More, Row } from '../../ui/layout';
import { FeaturesSelect, ScalingSelect, SeedField } from '../../widgets/FeatureControls';
import type { ViewProps } from '../../widgets/kind';
import { ColourSelect, LabelSelect } from '../../widgets/MapControls';
import { MapPlot } from '../../widgets/MapPlot';
import type { EmbeddingResult } from './result';
import { ALGORITHM_NAMES, DEFAULT_NEIGHBOURS, NEIGHBOURS, SAMPLE_SIZE, type EmbeddingSpec } from './spec';

type Props = ViewProps<EmbeddingSpec, EmbeddingResult>;

export function Controls(props: Props) {
  const { spec, onChange } = props;
  // A lasso means nothing once the points have moved.
  const move = (changes: Partial<EmbeddingSpec>) => onChange({ ...changes, selection: undefined });
  return (
    <Row>
      <FeaturesSelect {...props} onChange={move} />
      <Select
        label="Method"
        value={spec.algorithm}
        choices={choicesOf(ALGORITHM_NAMES)}
        onChange={(algorithm) => move({ algorithm })}
      />
      <ColourSelect {...props} />
      <More>
        <Row>
          <ScalingSelect {...props} onChange={move} />
          <NumberField
            label="Rows in the sample"
            whole
            {...SAMPLE_SIZE}
            value={spec.sampleSize}
            onChange={(sampleSize) => move({ sampleSize })}
          />
          <NumberField
            label={spec.algorithm === 'tsne' ? 'Perplexity' : 'Neighbours'}
            whole
            {...NEIGHBOURS}
            placeholder={String(DEFAULT_NEIGHBOURS[spec.algorithm])}
            value={spec.neighbours}
            onChange={(neighbours) => move({ neighbours })}
          />
          <LabelSelect {...props} />
          <SeedField spec={spec} onChange={move} />
        </Row>
      </More>
    </Row>
  );
}

export function Output({ name, spec, result, tables, onChange }: Props & { result: EmbeddingResult }) {
  return (
    <MapPlot
      name={name}
      figure={result.map.figure}
      polygon={spec.selection}
      selected={tables.selection}
      onSelect={(selection) => onChange({ selection })}
    />
  );
}
