import type { Layout } from './layout';
import { nearestNeighbours } from './neighbours';

/** The share of each row's `count` nearest rows that are also its nearest on the map, on average. */
export function neighboursKept(columns: readonly Float64Array[], { x, y }: Layout, count: number): number {
  const onMap = nearestNeighbours([x, y], count).indices;
  const kept = nearestNeighbours(columns, count).indices.flatMap((near, row) =>
    near.filter((other) => onMap[row]!.includes(other)),
  );
  return kept.length / (count * x.length);
}
