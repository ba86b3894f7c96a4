import { useMemo } from 'react';
import { Plot, PlotRow } from '../../../charts/Plot';
import { countOf, formatFixed, formatNumber } from '../../../lib/format';
import type { Index, Shares } from '../../../stats/control/capability';
import type { Study } from '../../../stats/control/study';
import { KeyFigures, type KeyFigure } from '../../../ui/KeyFigures';
import { Hint } from '../../../ui/layout';
import { formatTo, segmentName } from '../names';
import type { Plan } from '../plan';
import type { Studied } from '../result';
import { histogramFigure, probabilityFigure } from './capability-figures';

const INDEX_NAMES = { cp: 'Cp', cpk: 'Cpk', pp: 'Pp', ppk: 'Ppk', cpm: 'Cpm' } as const;

/** Tiny shares in parts per million, as quality reports give them. */
function formatShare(share: number): string {
  if (share === 0 || share >= 1e-4) return `${formatNumber(100 * share, 3)}%`;
  return share < 1e-8 ? '<0.01 ppm' : `${formatNumber(1e6 * share, 2)} ppm`;
}

function indexFigure(label: string, { value, low, high }: Index): KeyFigure[] {
  const detail = Number.isNaN(low)
    ? 'too few for an interval'
    : `${formatFixed(low, 2)} to ${formatFixed(high, 2)}`;
  return Number.isNaN(value) ? [] : [{ label, value: formatFixed(value, 3), detail }];
}

const shareFigure = (label: string, { below, above }: Shares): KeyFigure => ({
  label,
  value: formatShare(below + above),
  detail: below && above ? `${formatShare(below)} low, ${formatShare(above)} high` : undefined,
});

function describeStudy(
  { count, mean, within, overall, lambda, expected, normality: { p } }: Study,
  { spec }: Plan,
): string {
  const format = formatTo(overall);
  const method = expected
    ? 'Cp, Cpk and Cpm use the short-term sigma; Pp, Ppk and the expected share use the overall one.'
    : 'Pp and Ppk set the 0.135th and 99.865th percentiles against the limits.';
  return [
    `${countOf(count, 'value')} with mean ${format(mean)} and sigma ${format(within)} short-term, ${format(overall)} overall.`,
    lambda !== undefined && `Values and limits were raised to the Box-Cox power ${formatFixed(lambda, 2)}.`,
    method,
    expected && spec.capabilityIntervals === 'n-1'
      ? 'Intervals take N − 1 degrees of freedom, so those of Cp, Cpk and Cpm cover less than 95%.'
      : 'Intervals are 95%.',
    !Number.isNaN(p) &&
      `Anderson-Darling test of normality: p ${p < 0.001 ? '< 0.001' : `= ${formatFixed(p, 3)}`}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function Capability({ plan, section }: { plan: Plan; section: Studied }) {
  const { study } = section;
  const plots = useMemo(
    () => [histogramFigure(plan.value.name, plan.spec, study), probabilityFigure(plan.value.name, study)],
    [plan, study],
  );
  const figures = [
    ...Object.entries(INDEX_NAMES).flatMap(([index, label]) =>
      indexFigure(label, study.indices[index as keyof typeof INDEX_NAMES]),
    ),
    shareFigure('Out of specification', study.observed),
    ...(study.expected ? [shareFigure('Expected out', study.expected)] : []),
  ];
  return (
    <>
      {segmentName(section) && <strong>{segmentName(section)}</strong>}
      <KeyFigures figures={figures} />
      <PlotRow>
        {plots.map((figure, index) => (
          <Plot key={index} figure={figure} />
        ))}
      </PlotRow>
      <Hint>{describeStudy(study, plan)}</Hint>
    </>
  );
}
