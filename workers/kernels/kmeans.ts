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

// Differences rather than |x|² − 2x·c + |c|², which cancels badly in f32 for tight, distant clusters.
function addSquare(sum: v128, values: v128, centre: v128): v128 {
  const difference = f32x4.sub(values, centre);
  return f32x4.add(sum, f32x4.mul(difference, difference));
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

/** Labels each row with its nearest centre; the first wins a tie. */
export function assign(tile: usize, rows: i32, width: i32, centres: usize, k: i32, labels: usize): void {
  const tileSize = <usize>width * TILE_BYTES;
  for (let row = 0; row < rows; row += TILE, tile += tileSize) {
    let leastA = f32x4.splat(Infinity),
      leastB = leastA,
      leastC = leastA,
      leastD = leastA;
    let nearest = i8x16.splat(0);
    let centre = centres;
    for (let label = 0; label < k; label++) {
      let a = f32x4.splat(0),
        b = a,
        c = a,
        d = a;
      for (let at = tile, end = tile + tileSize; at < end; at += TILE_BYTES, centre += 4) {
        const value = v128.load32_splat(centre);
        a = addSquare(a, v128.load(at), value);
        b = addSquare(b, v128.load(at, 16), value);
        c = addSquare(c, v128.load(at, 32), value);
        d = addSquare(d, v128.load(at, 48), value);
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
    let squares: f64 = 0;
    for (let into = sum + 16, end = at + tileSize; at < end; at += TILE_BYTES, centre += 4, into += 8) {
      const offset = <f64>(load<f32>(at) - load<f32>(centre));
      squares += offset * offset;
      store<f64>(into, load<f64>(into) + offset);
    }
    store<f64>(sum, load<f64>(sum) + 1);
    store<f64>(sum, load<f64>(sum, 8) + squares, 8);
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
const OWN = memory.data(64, 16);
const OTHER = memory.data(64, 16);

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
    for (let at: usize = 0; at < TILE_BYTES; at += 16) v128.store(OTHER + at, never);
    for (let label = 0; label < k; label++) {
      // One slot of DISTANCES a lane: the row's own cluster goes to OWN, the nearest of the rest to OTHER.
      tileDistances(tile, width, means + <usize>label * width * 4, 4, DISTANCES);
      const spread = v128.load32_splat(shapes + label * 8);
      const isOwn = i8x16.eq(v128.load(labels + row), i8x16.splat(<i8>label));
      const low = i16x8.extend_low_i8x16_s(isOwn);
      const high = i16x8.extend_high_i8x16_s(isOwn);
      keepNearestOther(0, spread, i32x4.extend_low_i16x8_s(low));
      keepNearestOther(16, spread, i32x4.extend_high_i16x8_s(low));
      keepNearestOther(32, spread, i32x4.extend_low_i16x8_s(high));
      keepNearestOther(48, spread, i32x4.extend_high_i16x8_s(high));
    }
    for (let lane = 0; lane < min(TILE, rows - row); lane++) {
      const size = load<f32>(shapes + <usize>load<u8>(labels + row + lane) * 8, 4);
      total += silhouette((load<f32>(OWN + lane * 4) * size) / (size - 1), load<f32>(OTHER + lane * 4), size);
    }
  }
  return total;
}

function keepNearestOther(at: usize, spread: v128, isOwn: v128): void {
  const distance = f32x4.add(v128.load(DISTANCES + at), spread);
  v128.store(OWN + at, v128.bitselect(distance, v128.load(OWN + at), isOwn));
  // The mask makes the own distance NaN, which pmin passes over.
  v128.store(OTHER + at, f32x4.pmin(v128.load(OTHER + at), v128.or(distance, isOwn)));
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
