import { useCallback } from 'react';
import { Plot } from '../../charts/Plot';
import type { FigureSource, Stages } from '../../runtime/contract';
import { Notice } from '../../ui/Notice';
import { useQuery } from '../../widgets/workbench';

interface KindFigureProps extends Required<Pick<Stages, 'figure'>>, Pick<FigureSource, 'tables'> {
  result: unknown;
}

/** The output of a kind whose figure says it all. */
export function KindFigure({ figure, result, tables }: KindFigureProps) {
  const { data, error, isLoading } = useQuery(
    useCallback(async (db) => figure(result, { db, tables }), [figure, result, tables]),
  );
  if (error) return <Notice tone="error">{error}</Notice>;
  return data ? <Plot figure={data} /> : isLoading && <div aria-busy />;
}
