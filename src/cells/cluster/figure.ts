import { labelColumn } from '../../analysis/map';
import type { Figure } from '../../charts/figure';
import type { FigureSource } from '../../runtime/contract';
import { contrastFigure } from './cluster-figures';
import { componentsMap, labelledRows } from './explore';
import type { ClusterResult } from './result';
import { silhouetteFigure } from './sweep-figures';

/** The map of the clusters. A single column gives no map, and then it is their centres. */
export async function figure(result: ClusterResult, { db, tables: { rows } }: FigureSource): Promise<Figure> {
  const { plan, clustering } = result;
  if (!clustering) return silhouetteFigure(result);
  if (!rows || clustering.components.length < 2) return contrastFigure(clustering);
  const label = await labelColumn(db, plan.input, plan.label);
  return (await componentsMap(db, labelledRows(rows, clustering), clustering, label)).figure;
}
