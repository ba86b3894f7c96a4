export interface Neighbours {
  /** For each row, the nearest other rows, nearest first. */
  indices: number[][];
  distances: number[][];
}

/** Exact nearest neighbours. Comparing every pair is quick enough for the sample that a map is made of. */
export function nearestNeighbours(columns: readonly Float64Array[], count: number): Neighbours {
  const rows = columns[0]!.length;
  const squares = new Float64Array(rows);
  const neighbours: Neighbours = { indices: [], distances: [] };
  for (let row = 0; row < rows; row++) {
    squares.fill(0);
    for (const column of columns) {
      const own = column[row]!;
      for (let other = 0; other < rows; other++) squares[other]! += (column[other]! - own) ** 2;
    }
    squares[row] = Infinity;
    const nearest = smallest(squares, count);
    neighbours.indices.push(nearest);
    neighbours.distances.push(nearest.map((other) => Math.sqrt(squares[other]!)));
  }
  return neighbours;
}

/** The places of the least values. A shortlist is cut back whenever it doubles, so most values cost one comparison. */
function smallest(values: Float64Array, count: number): number[] {
  let shortlist: number[] = [];
  let limit = Infinity;
  const cut = () => shortlist.sort((a, b) => values[a]! - values[b]!).slice(0, count);
  for (let index = 0; index < values.length; index++) {
    if (values[index]! < limit && shortlist.push(index) === 2 * count) {
      shortlist = cut();
      limit = values[shortlist.at(-1)!]!;
    }
  }
  return cut();
}
