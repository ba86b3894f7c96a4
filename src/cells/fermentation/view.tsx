import { useMemo } from 'react';
import { GRAVITY_UNITS, UNITS } from '../../brewing/units';
import { Plot } from '../../charts/Plot';
import { isNumeric, isTemporal } from '../../engine/table';
import { formatFixed, formatNumber } from '../../lib/format';
import { choicesOf, NumberField, Select } from '../../ui/fields';
import { KeyFigures, type KeyFigure } from '../../ui/KeyFigures';
import { More, Row } from '../../ui/layout';
import type { ViewProps } from '../contract';
import { ColumnSelect } from '../shared/ColumnSelect';
import { gravityFigure, temperatureFigure } from './figures';
import { guessColumns } from './guess';
import type { FermentationResult } from './run';
import type { FermentationSpec, GravityUnit } from './spec';
import { formatGravity, formatSpan } from './words';

const UNIT_CHOICES = [
  { value: undefined, label: 'Automatic' },
  ...GRAVITY_UNITS.map((value) => ({ value, label: UNITS[value].label })),
];

export function Controls({ spec, input, result, onChange }: ViewProps<FermentationSpec, FermentationResult>) {
  const guessed = guessColumns(input?.columns ?? []);
  const { time = guessed.time, gravity = guessed.gravity, temperature = guessed.temperature } = spec;
  const hoursPerStep = result?.plan.hoursPerStep;
  return (
    <Row>
      <ColumnSelect
        label="Time"
        table={input}
        only={(column) => isTemporal(column) || isNumeric(column)}
        value={time}
        onChange={(time) => onChange({ time })}
      />
      <ColumnSelect
        label="Gravity"
        table={input}
        only={isNumeric}
        value={gravity}
        onChange={(gravity) => onChange({ gravity })}
      />
      <NumberField
        label="Target gravity"
        placeholder="none"
        value={spec.targetGravity}
        onChange={(targetGravity) => onChange({ targetGravity })}
      />
      <NumberField
        label="Stable after, hours"
        value={spec.stableHours}
        min={1}
        max={2000}
        onChange={(stableHours) => onChange({ stableHours })}
      />
      <More>
        <Row>
          <ColumnSelect
            label="Temperature"
            table={input}
            only={isNumeric}
            none="None"
            value={temperature ?? undefined}
            onChange={(temperature) => onChange({ temperature: temperature ?? null })}
          />
          <NumberField
            label="Original gravity"
            placeholder="from the log"
            value={spec.originalGravity}
            onChange={(originalGravity) => onChange({ originalGravity })}
          />
          <NumberField
            label="Tolerance, points"
            value={spec.tolerancePoints}
            min={0}
            max={20}
            onChange={(tolerancePoints) => onChange({ tolerancePoints })}
          />
          <Select<GravityUnit | undefined>
            label="Gravity unit"
            value={spec.gravityUnit}
            choices={UNIT_CHOICES}
            onChange={(gravityUnit) => onChange({ gravityUnit })}
          />
          {hoursPerStep && (
            <Select
              label="Time unit"
              value={hoursPerStep === 1 ? 'hours' : 'days'}
              choices={choicesOf({ hours: 'Hours', days: 'Days' })}
              onChange={(timeUnit) => onChange({ timeUnit })}
            />
          )}
        </Row>
      </More>
    </Row>
  );
}

function keyFigures({ plan: { unit, temperature }, summary }: FermentationResult): KeyFigure[] {
  const figures = [
    {
      label: 'Gravity',
      value: formatGravity(summary.gravity, unit),
      detail: `from ${formatGravity(summary.original_gravity, unit)}`,
    },
    { label: 'ABV', value: `${formatFixed(summary.abv, 1)}%` },
    { label: 'Apparent attenuation', value: `${formatFixed(summary.apparent_attenuation, 0)}%` },
    {
      label: 'Rate of fall',
      value: formatFixed(summary.points_per_day, 1),
      detail: 'points in the last day',
    },
    {
      label: 'Steady for',
      value: formatSpan(summary.stable_hours),
      detail: `of ${formatSpan(24 * summary.days)}`,
    },
  ];
  return temperature
    ? [...figures, { label: temperature.name, value: formatNumber(summary.temperature, 3) }]
    : figures;
}

export function Output({ result }: { result: FermentationResult }) {
  const [gravity, temperature] = useMemo(
    () => [gravityFigure(result), temperatureFigure(result)] as const,
    [result],
  );
  return (
    <>
      <KeyFigures figures={keyFigures(result)} />
      <Plot figure={gravity} />
      {temperature && <Plot figure={temperature} />}
    </>
  );
}
