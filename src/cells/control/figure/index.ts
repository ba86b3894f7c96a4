import type { Figure } from '../../../charts/figure';
import type { FigureSource } from '../../../runtime/contract';
import { groupsIn, mostTroubled, type ControlResult } from '../result';
import { controlFigure } from './control-figure';
import { drawnPoints, spanOf } from './drawn';

/** The chart from end to end. Of several groups, it is that with the most violations. */
export async function figure(
  { plan, sections }: ControlResult,
  { db, tables }: FigureSource,
): Promise<Figure | undefined> {
  if (!tables.points) return undefined;
  const groups = groupsIn(sections);
  const own = groups.get(mostTroubled(groups, 1)[0]!)!;
  return controlFigure(plan, own, await drawnPoints(db, tables.points, spanOf(own)), false);
}
