import { RotateCcw } from 'lucide-react';
import { answerName, dayName } from '../../analysis/model/names';
import { formatNumber, formatPercent } from '../../lib/format';
import type { Model } from '../../ml/model';
import type { Encoding } from '../../ml/pipeline/encoding';
import { Button } from '../../ui/Button';
import { NumberField, Select, TextField } from '../../ui/fields';
import { KeyFigures } from '../../ui/KeyFigures';
import { Hint, Row } from '../../ui/layout';
import type { ViewProps } from '../../widgets/kind';
import type { PredictResult } from './result';
import type { PredictSpec } from './spec';
import { usualValue } from './what-if';

const PLACES = ['Likeliest', 'Second', 'Third'];

interface FieldProps {
  model: Model;
  encoding: Encoding;
  value: number | string | undefined;
  onChange: (value: number | string | undefined) => void;
}

function ValueField({ model, encoding, value, onChange }: FieldProps) {
  const label = encoding.name;
  const onText = (text: string) => onChange(text || undefined);
  if (encoding.kind === 'text')
    return <TextField label={label} wide value={String(value ?? '')} onChange={onText} />;
  if (encoding.kind === 'category') {
    const choices = encoding.levels
      .toReversed()
      .map((level) => ({ value: level ?? undefined, label: level ?? '(missing)' }));
    const usual = usualValue(encoding) ?? undefined;
    const offered = choices.filter((choice) => choice.value !== undefined || usual === undefined);
    return (
      <Select<string | undefined>
        label={label}
        value={(value ?? usual)?.toString()}
        choices={offered}
        onChange={onChange}
      />
    );
  }
  if (model.dates.includes(label)) {
    return (
      <TextField
        label={label}
        type="date"
        value={String(value ?? dayName(encoding.fill))}
        onChange={onText}
      />
    );
  }
  return (
    <NumberField
      label={label}
      placeholder={formatNumber(encoding.fill)}
      value={value === undefined ? undefined : Number(value)}
      onChange={onChange}
    />
  );
}

export function WhatIfForm({
  spec,
  result: { model, answers },
  onChange,
}: ViewProps<PredictSpec, PredictResult> & { result: PredictResult }) {
  const { target, record, pipeline } = model;
  const typed = new Map(Object.entries(spec.whatIf));
  const set = (name: string, value: FieldProps['value']) => {
    const others = [...typed].filter(([other]) => other !== name);
    onChange({ whatIf: Object.fromEntries(value === undefined ? others : [...others, [name, value]]) });
  };
  return (
    <>
      <Hint>What if? Type the values that you know. The others stay at their usual value.</Hint>
      <Row>
        {pipeline.encodings.map((encoding) => (
          <ValueField
            key={encoding.name}
            {...{ model, encoding }}
            value={typed.get(encoding.name)}
            onChange={(value) => set(encoding.name, value)}
          />
        ))}
        {typed.size > 0 && (
          <Button look="quiet" icon={RotateCcw} onClick={() => onChange({ whatIf: undefined })}>
            Reset
          </Button>
        )}
      </Row>
      <KeyFigures
        figures={answers.map(({ value, chance }, rank) => ({
          label: rank ? PLACES[rank]! : `${chance === undefined ? 'Expected' : PLACES[0]} ${target.name}`,
          value: answerName(target, value),
          detail:
            chance === undefined
              ? `typically within ${formatNumber(record.score, 2)}`
              : `probability ${formatPercent(chance, 0)}`,
        }))}
      />
    </>
  );
}
