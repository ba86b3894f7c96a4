// The inner loops of clustering. src/ml/cluster/points.ts owns the memory that these addresses point into.
//
// Rows lie in tiles of 16: all 16 values of the first column, then those of the second, and so on, as f32.
// A tile is four SIMD vectors a column, enough independent sums to keep the processor busy. Centres are
// row-major f32, labels one byte a row. Buffers with a value for each row are padded to whole tiles.

const TILE = 16;
const TILE_BYTES: usize = 64;

export function heapStart(): usize {
  return __heap_base;
}

function addSquare(sum: v128, values: v128, centre: v128): v128 {
  const difference = f32x4.sub(values, centre);
  return f32x4.add(sum, f32x4.mul(difference, difference));
}

/** The squared distance between two points, the first of whose values lie `step` bytes apart. */
function squaredDistance(point: usize, step: usize, other: usize, width: i32): f32 {
  let sum: f32 = 0;
  for (let column = 0; column < width; column++, point += step, other += 4) {
    const difference = load<f32>(point) - load<f32>(other);
    sum += difference * difference;
  }
  return sum;
}

/** Writes the squared distances from a tile's rows to one point, whose values lie `step` bytes apart. */
function tileDistances(tile: usize, width: i32, point: usize, step: usize, out: usize): void {
  let a = f32x4.splat(0),
    b = a,
    c = a,
    d = a;
  for (let column = 0; column < width; column++, tile += TILE_BYTES, point += step) {
    const value = v128.load32_splat(point);
    a = addSquare(a, v128.load(tile), value);
    b = addSquare(b, v128.load(tile, 16), value);
    c = addSquare(c, v128.load(tile, 32), value);
    d = addSquare(d, v128.load(tile, 48), value);
  }
  v128.store(out, a);
  v128.store(out, b, 16);
  v128.store(out, c, 32);
  v128.store(out, d, 48);
}

/** |c|² / 2 for each centre. */
const HALF_NORMS = memory.data(256 * 4);
/** The most that a centre's |c|² may be, in squared distances to its nearest neighbour, for products to be safe. */
const MOST_CANCELLATION: f32 = 1000;

/**
 * Labels each row with its nearest centre; the first wins a tie. Ranking by |c|² / 2 − x·c saves a third of
 * the arithmetic, but cancels badly in f32 for close centres far from the origin. Those get true distances.
 */
export function assign(tile: usize, rows: i32, width: i32, centres: usize, k: i32, labels: usize): void {
  const centreSize = <usize>width * 4;
  let productsAreSafe = true;
  for (let label = 0, centre = centres; label < k && productsAreSafe; label++, centre += centreSize) {
    let norm: f32 = 0;
    for (let at = centre; at < centre + centreSize; at += 4) norm += load<f32>(at) * load<f32>(at);
    store<f32>(HALF_NORMS + label * 4, norm / 2);
    // Two centres that are close have much the same norm, so each pair is checked once.
    for (let other = centres; other < centre; other += centreSize) {
      if (norm > MOST_CANCELLATION * squaredDistance(centre, 4, other, width)) productsAreSafe = false;
    }
  }
  if (productsAreSafe) assignBy<Products>(tile, rows, width, centres, k, labels);
  else assignBy<Distances>(tile, rows, width, centres, k, labels);
}

// As type arguments these have the loop compiled twice; a flag would be tested inside it.
class Products {}
class Distances {}

function addTerm<Ranking>(sum: v128, values: v128, centre: v128): v128 {
  return idof<Ranking>() === idof<Products>()
    ? f32x4.sub(sum, f32x4.mul(values, centre))
    : addSquare(sum, values, centre);
}

function assignBy<Ranking>(tile: usize, rows: i32, width: i32, centres: usize, k: i32, labels: usize): void {
  const tileSize = <usize>width * TILE_BYTES;
  for (let row = 0; row < rows; row += TILE, tile += tileSize) {
    let leastA = f32x4.splat(Infinity),
      leastB = leastA,
      leastC = leastA,
      leastD = leastA;
    let nearest = i8x16.splat(0);
    let centre = centres;
    for (let label = 0; label < k; label++) {
      let a =
          idof<Ranking>() === idof<Products>() ? v128.load32_splat(HALF_NORMS + label * 4) : f32x4.splat(0),
        b = a,
        c = a,
        d = a;
      let at = tile;
      const end = tile + tileSize;
      // Two columns a turn, since the loop's own work is a large share of one.
      for (; at + TILE_BYTES < end; at += 2 * TILE_BYTES, centre += 8) {
        const first = v128.load32_splat(centre);
        const second = v128.load32_splat(centre, 4);
        a = addTerm<Ranking>(addTerm<Ranking>(a, v128.load(at), first), v128.load(at, 64), second);
        b = addTerm<Ranking>(addTerm<Ranking>(b, v128.load(at, 16), first), v128.load(at, 80), second);
        c = addTerm<Ranking>(addTerm<Ranking>(c, v128.load(at, 32), first), v128.load(at, 96), second);
        d = addTerm<Ranking>(addTerm<Ranking>(d, v128.load(at, 48), first), v128.load(at, 112), second);
      }
      if (at < end) {
        const value = v128.load32_splat(centre);
        a = addTerm<Ranking>(a, v128.load(at), value);
        b = addTerm<Ranking>(b, v128.load(at, 16), value);
        c = addTerm<Ranking>(c, v128.load(at, 32), value);
        d = addTerm<Ranking>(d, v128.load(at, 48), value);
        centre += 4;
      }
      const isNearer = i8x16.narrow_i16x8_s(
        i16x8.narrow_i32x4_s(f32x4.lt(a, leastA), f32x4.lt(b, leastB)),
        i16x8.narrow_i32x4_s(f32x4.lt(c, leastC), f32x4.lt(d, leastD)),
      );
      // Labels only rise, so the maximum is the latest improvement.
      nearest = i8x16.max_u(nearest, v128.and(isNearer, i8x16.splat(<i8>label)));
      leastA = f32x4.pmin(leastA, a);
      leastB = f32x4.pmin(leastB, b);
      leastC = f32x4.pmin(leastC, c);
      leastD = f32x4.pmin(leastD, d);
    }
    v128.store(labels + row, nearest);
  }
}

/** Where a row labelled `parent` has side 1, labels it `child`. */
export function relabel(labels: usize, sides: usize, rows: i32, parent: i32, child: i32): void {
  for (let row = 0; row < rows; row += TILE) {
    const old = v128.load(labels + row);
    const moves = v128.and(i8x16.eq(old, i8x16.splat(<i8>parent)), i8x16.neg(v128.load(sides + row)));
    v128.store(labels + row, v128.bitselect(i8x16.splat(<i8>child), old, moves));
  }
}

/** Adds up, in f64, `width + 2` figures a cluster: its rows, their squared distances from its centre, and their offsets from it. */
export function tally(data: usize, rows: i32, width: i32, centres: usize, labels: usize, sums: usize): void {
  const tileSize = <usize>width * TILE_BYTES;
  for (let row = 0; row < rows; row++) {
    const label = <usize>load<u8>(labels + row);
    const sum = sums + label * (width + 2) * 8;
    let centre = centres + label * width * 4;
    let at = data + <usize>(row >> 4) * tileSize + ((row & 15) << 2);
    let into = sum + 16;
    let squares = f64x2.splat(0);
    for (let pairs = width >> 1; pairs > 0; pairs--, at += 2 * TILE_BYTES, centre += 8, into += 16) {
      const values = v128.load32_lane(at, v128.load32_zero(at), 1, 64);
      const offsets = f64x2.promote_low_f32x4(f32x4.sub(values, v128.load64_zero(centre)));
      squares = f64x2.add(squares, f64x2.mul(offsets, offsets));
      v128.store(into, f64x2.add(v128.load(into), offsets));
    }
    let distance = f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1);
    if (width & 1) {
      const offset = <f64>(load<f32>(at) - load<f32>(centre));
      distance += offset * offset;
      store<f64>(into, load<f64>(into) + offset);
    }
    v128.store(sum, f64x2.add(v128.load(sum), f64x2.replace_lane(f64x2.splat(1), 1, distance)));
  }
}

/** Writes the lesser of `known` and each row's squared distance to `point`, and returns their sum. */
export function nearer(tile: usize, rows: i32, width: i32, point: usize, known: usize, out: usize): f64 {
  let total: f64 = 0;
  for (let row = 0; row < rows; row += TILE, tile += <usize>width * TILE_BYTES) {
    tileDistances(tile, width, point, 4, out);
    let sum = f32x4.splat(0);
    for (let part = 0; part < 4; part++, known += 16, out += 16) {
      const least = f32x4.pmin(v128.load(known), v128.load(out));
      v128.store(out, least);
      sum = f32x4.add(sum, least);
    }
    total += <f64>(f32x4.extract_lane(sum, 0) + f32x4.extract_lane(sum, 1));
    total += <f64>(f32x4.extract_lane(sum, 2) + f32x4.extract_lane(sum, 3));
  }
  return total;
}

const DISTANCES = memory.data(64, 16);
const NEAREST = memory.data(64, 16);
const SECOND = memory.data(64, 16);

/**
 * The sum of the silhouettes on squared distances. The mean squared distance from a row to a cluster is
 * that to its mean plus its spread, so no pair of rows is ever compared. `shapes` holds two f32 a cluster:
 * that spread, and its count of rows.
 */
export function squaredSilhouettes(
  tile: usize,
  rows: i32,
  width: i32,
  means: usize,
  k: i32,
  labels: usize,
  shapes: usize,
): f64 {
  const never = f32x4.splat(Infinity);
  let total: f64 = 0;
  for (let row = 0; row < rows; row += TILE, tile += <usize>width * TILE_BYTES) {
    for (let at: usize = 0; at < TILE_BYTES; at += 16) {
      v128.store(NEAREST + at, never);
      v128.store(SECOND + at, never);
    }
    for (let label = 0; label < k; label++) {
      inline.always(tileDistances(tile, width, means + <usize>label * width * 4, 4, DISTANCES));
      const spread = v128.load32_splat(shapes + label * 8);
      inline.always(keepTwoNearest(0, spread));
      inline.always(keepTwoNearest(16, spread));
      inline.always(keepTwoNearest(32, spread));
      inline.always(keepTwoNearest(48, spread));
    }
    for (let lane = 0; lane < min(TILE, rows - row); lane++) {
      const label = <usize>load<u8>(labels + row + lane);
      const size = load<f32>(shapes + label * 8, 4);
      // Summed in the same order as above, so it equals the nearest exactly when it is the nearest.
      const own =
        squaredDistance(tile + lane * 4, TILE_BYTES, means + label * width * 4, width) +
        load<f32>(shapes + label * 8);
      const other = load<f32>((own === load<f32>(NEAREST + lane * 4) ? SECOND : NEAREST) + lane * 4);
      total += silhouette((own * size) / (size - 1), other, size);
    }
  }
  return total;
}

function keepTwoNearest(at: usize, spread: v128): void {
  const distance = f32x4.add(v128.load(DISTANCES + at), spread);
  const nearest = v128.load(NEAREST + at);
  v128.store(SECOND + at, f32x4.pmin(v128.load(SECOND + at), f32x4.pmax(nearest, distance)));
  v128.store(NEAREST + at, f32x4.pmin(nearest, distance));
}

function silhouette(own: f32, other: f32, size: f32): f32 {
  if (size < 2 || other === Infinity) return 0;
  return own < other ? 1 - own / other : own > other ? other / own - 1 : 0;
}

/** Writes, for every row, its distances to the 16 rows from `first` on. */
export function distancesToTile(data: usize, rows: i32, width: i32, first: i32, out: usize): void {
  const tileSize = <usize>width * TILE_BYTES;
  const tile = data + <usize>(first >> 4) * tileSize;
  for (let row = 0; row < rows; row++, out += TILE_BYTES) {
    tileDistances(tile, width, data + <usize>(row >> 4) * tileSize + ((row & 15) << 2), TILE_BYTES, out);
    for (let at = out; at < out + TILE_BYTES; at += 16) v128.store(at, f32x4.sqrt(v128.load(at)));
  }
}

/** Rousseeuw's silhouettes of the 16 rows from `first` on, from `distancesToTile`. `sizes` is f32; `sums` is room for k × 16 f32. */
export function tileSilhouettes(
  distances: usize,
  rows: i32,
  first: i32,
  labels: usize,
  k: i32,
  sizes: usize,
  sums: usize,
  out: usize,
): void {
  memory.fill(sums, 0, <usize>k * TILE_BYTES);
  for (let row = 0; row < rows; row++, distances += TILE_BYTES) {
    const sum = sums + <usize>load<u8>(labels + row) * TILE_BYTES;
    v128.store(sum, f32x4.add(v128.load(sum), v128.load(distances)));
    v128.store(sum, f32x4.add(v128.load(sum, 16), v128.load(distances, 16)), 16);
    v128.store(sum, f32x4.add(v128.load(sum, 32), v128.load(distances, 32)), 32);
    v128.store(sum, f32x4.add(v128.load(sum, 48), v128.load(distances, 48)), 48);
  }
  for (let lane = 0; lane < min(TILE, rows - first); lane++) {
    const own = <i32>load<u8>(labels + first + lane);
    let other: f32 = Infinity;
    for (let label = 0; label < k; label++) {
      const mean = load<f32>(sums + <usize>label * TILE_BYTES + lane * 4) / load<f32>(sizes + label * 4);
      if (label !== own && mean < other) other = mean;
    }
    const size = load<f32>(sizes + own * 4);
    const within = load<f32>(sums + <usize>own * TILE_BYTES + lane * 4) / (size - 1);
    store<f32>(out + (first + lane) * 4, silhouette(within, other, size));
  }
}
