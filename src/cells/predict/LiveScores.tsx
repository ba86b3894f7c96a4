import { useMemo } from 'react';
import { Plot } from '../../charts/Plot';
import type { Model } from '../../ml/model';
import { Notice } from '../../ui/Notice';
import { LatestRows } from '../../widgets/LatestRows';
import type { Arrivals } from './arrivals';
import { figure } from './figure';

export function LiveScores({ arrivals, model }: { arrivals: Arrivals; model: Model }) {
  const { latest, drift } = arrivals;
  const running = useMemo(() => figure({ arrivals, model }), [arrivals, model]);
  return (
    <>
      {/* Drift stands in this place as the cell's warning. */}
      {!drift.hasDrifted && <Notice>{drift.verdict}</Notice>}
      <LatestRows label="Latest predictions" latest={latest} />
      {running && <Plot figure={running} />}
    </>
  );
}
