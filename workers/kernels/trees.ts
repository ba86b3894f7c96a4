// The inner loops of trees, forests and boosting. Features are bytes (bin numbers), row after row.
// A node is a range of `rows`. Each row has a pair of f32: a weighted value, and its weight.

/** Bytes between two features' histograms: 256 bins of two f64, plus one so that they share no cache set. */
const SLOT: usize = 257 * 16;

let bins: usize = 0;
let stride: usize = 0;
let rows: usize = 0;
let spare: usize = 0;
let pairs: usize = 0;

// Where a split reads its one feature: the first feature's first row, and the steps to the next of each.
let firstColumn: usize = 0;
let featureStep: usize = 0;
let rowStep: usize = 0;

export function attach(binsAt: usize, width: usize, rowsAt: usize, spareAt: usize, pairsAt: usize): void {
  bins = binsAt;
  stride = width;
  rows = rowsAt;
  spare = spareAt;
  pairs = pairsAt;
  firstColumn = binsAt;
  featureStep = 1;
  rowStep = width;
}

/** Keeps a second copy of the bins, column after column. One column fits in a cache that the rows do not. */
export function keepColumns(columns: usize, count: usize): void {
  for (let row: usize = 0; row < count; row++) {
    for (let feature: usize = 0; feature < stride; feature++) {
      store<u8>(columns + feature * count + row, load<u8>(bins + row * stride + feature));
    }
  }
  firstColumn = columns;
  featureStep = count;
  rowStep = 1;
}

function rowAt(index: usize): usize {
  return load<u32>(rows + (index << 2));
}

function pairOf(row: usize): v128 {
  return f64x2.promote_low_f32x4(v128.load64_zero(pairs + (row << 3)));
}

function addTo(at: usize, pair: v128): void {
  v128.store(at, f64x2.add(v128.load(at), pair));
}

/** Adds a pair to the bins that the four bytes of `word` name, in four neighbouring features. */
function addToFour(slot: usize, word: u32, pair: v128): void {
  const a = slot + ((word << 4) & 0xff0);
  const b = slot + ((word >> 4) & 0xff0);
  const c = slot + ((word >> 12) & 0xff0);
  const d = slot + ((word >> 20) & 0xff0);
  const first = f64x2.add(v128.load(a), pair);
  const second = f64x2.add(v128.load(b, SLOT), pair);
  const third = f64x2.add(v128.load(c, 2 * SLOT), pair);
  const fourth = f64x2.add(v128.load(d, 3 * SLOT), pair);
  v128.store(a, first);
  v128.store(b, second, SLOT);
  v128.store(c, third, 2 * SLOT);
  v128.store(d, fourth, 3 * SLOT);
}

const BATCH: usize = 128;
const batchBins = memory.data(128 * 16 + 16, 16);
const batchPairs = memory.data(128 * 16, 16);

/** Copies scattered rows side by side. With nothing else in the loop, their cache misses overlap. */
function gather(from: usize, count: usize, feature: usize): void {
  const list = rows + (from << 2);
  const table = bins + feature;
  const width = stride;
  const source = pairs;
  for (let at: usize = 0; at < count; at++) {
    const row = <usize>load<u32>(list + (at << 2));
    v128.store(batchBins + (at << 4), v128.load(table + row * width));
    v128.store(batchPairs + (at << 4), f64x2.promote_low_f32x4(v128.load64_zero(source + (row << 3))));
  }
}

/** Sums a node's pairs by bin, for every feature at once. */
export function histogram(from: usize, to: usize, out: usize): void {
  memory.fill(out, 0, stride * SLOT);
  for (; from < to; from += BATCH) {
    const count = min(BATCH, to - from);
    for (let feature: usize = 0; feature < stride; feature += 4) {
      if ((feature & 15) === 0) gather(from, count, feature);
      const slot = out + feature * SLOT;
      const words = batchBins + (feature & 15);
      // Each word is read a turn early, so that no load waits on the address of a store.
      let word = load<u32>(words);
      for (let at: usize = 0; at < count << 4; at += 16) {
        const next = load<u32>(words + at, 16);
        inline.always(addToFour(slot, word, v128.load(batchPairs + at)));
        word = next;
      }
    }
  }
}

/** Moves the rows at or below `bin` to the front, keeping their order. Returns where the others start. */
export function partition(from: usize, to: usize, feature: usize, bin: u32): usize {
  const column = firstColumn + feature * featureStep;
  const width = rowStep;
  const end = rows + (to << 2);
  let left = rows + (from << 2);
  let right = spare;
  for (let at = left; at < end; at += 4) {
    const row = load<u32>(at);
    // Written to both sides, since a branch here is mispredicted half the time.
    const step = (<usize>(<u32>load<u8>(column + <usize>row * width) > bin)) << 2;
    store<u32>(left, row);
    store<u32>(right, row);
    left += 4 - step;
    right += step;
  }
  memory.copy(left, spare, right - spare);
  return (left - rows) >> 2;
}

/** Adds `low` to the score of a node's rows at or below `bin`, and `high` to the others. */
export function settle(
  from: usize,
  to: usize,
  feature: usize,
  bin: u32,
  low: f32,
  high: f32,
  scores: usize,
): void {
  const column = firstColumn + feature * featureStep;
  const width = rowStep;
  const choices = spare;
  store<f32>(choices, low);
  store<f32>(choices, high, 4);
  for (let index = from; index < to; index++) {
    const row = rowAt(index);
    const side = (<usize>(<u32>load<u8>(column + row * width) > bin)) << 2;
    store<f32>(scores + (row << 2), load<f32>(scores + (row << 2)) + load<f32>(choices + side));
  }
}

// The search of one feature at a time. It visits only the bins and classes that the node holds, so
// its cost follows the node's size: deep trees are mostly tiny nodes.

const occupied = memory.data(256 + 16, 16);
const binRows = memory.data(256 * 4, 16);

let labels: usize = 0;
let table: usize = 0;
let totals: usize = 0;
let lefts: usize = 0;
let present: usize = 0;
let places: usize = 0;
let presentCount: usize = 0;
let totalWeight: f64 = 0;
let foundBin: u32 = 0;

export function attachSearch(
  labelsAt: usize,
  tableAt: usize,
  totalsAt: usize,
  leftsAt: usize,
  presentAt: usize,
  placesAt: usize,
): void {
  labels = labelsAt;
  table = tableAt;
  totals = totalsAt;
  lefts = leftsAt;
  present = presentAt;
  places = placesAt;
}

/** The bin of the last search's best split. */
export function splitBin(): u32 {
  return foundBin;
}

/** The lowest marked bin from `bin` up, which it unmarks, or 256. */
function takeOccupied(bin: u32): u32 {
  for (; bin < 256; bin += 16) {
    const marks = i8x16.bitmask(v128.load(occupied + bin));
    if (marks === 0) continue;
    bin += ctz(marks);
    store<u8>(occupied + bin, 0);
    return bin;
  }
  return 256;
}

/** Puts the sum of a node's pairs in `totals`. */
export function openValues(from: usize, to: usize): void {
  let sum = f64x2.splat(0);
  for (let index = from; index < to; index++) sum = f64x2.add(sum, pairOf(rowAt(index)));
  v128.store(totals, sum);
}

/** The largest fall in squared error from splitting the open node, or -1 if it cannot be split. */
export function searchValues(from: usize, to: usize, feature: usize, leastWeight: f64): f64 {
  for (let index = from; index < to; index++) {
    const row = rowAt(index);
    const bin = <usize>load<u8>(bins + row * stride + feature);
    addTo(table + (bin << 4), pairOf(row));
    store<u8>(occupied + bin, 255);
  }
  const sum = load<f64>(totals);
  const weight = load<f64>(totals, 8);
  let leftSum: f64 = 0;
  let leftWeight: f64 = 0;
  let best: f64 = -1;
  let next = takeOccupied(0);
  while (next < 256) {
    const bin = next;
    next = takeOccupied(bin);
    const cell = table + (bin << 4);
    leftSum += load<f64>(cell);
    leftWeight += load<f64>(cell, 8);
    v128.store(cell, f64x2.splat(0));
    if (next === 256 || leftWeight < leastWeight || weight - leftWeight < leastWeight) continue;
    const rightSum = sum - leftSum;
    const score = (leftSum * leftSum) / leftWeight + (rightSum * rightSum) / (weight - leftWeight);
    if (score <= best) continue;
    best = score;
    foundBin = (bin + next - 1) >> 1;
  }
  return best < 0 ? -1 : max(0, best - (sum * sum) / weight);
}

/** Lists a node's classes in `present` and their weights in `totals`. Returns how many there are. */
export function openClasses(from: usize, to: usize): usize {
  let count: usize = 0;
  totalWeight = 0;
  for (let index = from; index < to; index++) {
    const row = rowAt(index);
    const label = <usize>load<u16>(labels + (row << 1));
    let place = <usize>load<u16>(places + (label << 1));
    if (place >= count || <usize>load<u16>(present + (place << 1)) !== label) {
      place = count++;
      store<u16>(places + (label << 1), <u16>place);
      store<u16>(present + (place << 1), <u16>label);
      store<f64>(totals + (place << 3), 0);
    }
    const weight = load<f32>(pairs + (row << 3), 4);
    store<f64>(totals + (place << 3), load<f64>(totals + (place << 3)) + weight);
    totalWeight += weight;
    // Kept side by side, as each feature's search reads them again.
    store<u32>(spare + ((index - from) << 3), (<u32>place) << 3);
    store<f32>(spare + ((index - from) << 3), weight, 4);
  }
  store<f64>(totals + (count << 3), 0);
  presentCount = count;
  return count;
}

function xLogX(x: f64): f64 {
  return x > 1e-9 ? x * Math.log(x) : 0;
}

function sumLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** Minus the weighted entropy of both sides. */
function entropyScore(leftWeight: f64): f64 {
  let score = -xLogX(leftWeight) - xLogX(totalWeight - leftWeight);
  for (let at: usize = 0; at < presentCount << 3; at += 8) {
    const left = load<f64>(lefts + at);
    score += xLogX(left) + xLogX(load<f64>(totals + at) - left);
  }
  return score;
}

/** The largest fall in Gini impurity or entropy from splitting the open node, or -1 if it cannot be split. */
export function searchClasses(from: usize, to: usize, feature: usize, leastRows: u32, entropy: bool): f64 {
  const line = ((presentCount + 1) & ~1) << 3;
  for (let index = from, kept = spare; index < to; index++, kept += 8) {
    const bin = <usize>load<u8>(bins + rowAt(index) * stride + feature);
    const cell = table + bin * line + load<u32>(kept);
    store<f64>(cell, load<f64>(cell) + load<f32>(kept, 4));
    store<u32>(binRows + (bin << 2), load<u32>(binRows + (bin << 2)) + 1);
    store<u8>(occupied + bin, 255);
  }
  const zero = f64x2.splat(0);
  let squares = zero;
  for (let at: usize = 0; at < line; at += 16) {
    v128.store(lefts + at, zero);
    squares = f64x2.add(squares, f64x2.mul(v128.load(totals + at), v128.load(totals + at)));
  }
  const unsplit = entropy ? entropyScore(0) : sumLanes(squares) / totalWeight;
  let leftRows: u32 = 0;
  let best = -Infinity;
  let next = takeOccupied(0);
  while (next < 256) {
    const bin = next;
    next = takeOccupied(bin);
    let weights = zero;
    let leftSquares = zero;
    let rightSquares = zero;
    for (let at: usize = 0, cell = table + <usize>bin * line; at < line; at += 16, cell += 16) {
      const left = f64x2.add(v128.load(lefts + at), v128.load(cell));
      const right = f64x2.sub(v128.load(totals + at), left);
      v128.store(lefts + at, left);
      v128.store(cell, zero);
      weights = f64x2.add(weights, left);
      leftSquares = f64x2.add(leftSquares, f64x2.mul(left, left));
      rightSquares = f64x2.add(rightSquares, f64x2.mul(right, right));
    }
    leftRows += load<u32>(binRows + (bin << 2));
    store<u32>(binRows + (bin << 2), 0);
    if (leftRows < leastRows || <u32>(to - from) - leftRows < leastRows) continue;
    const leftWeight = sumLanes(weights);
    const score = entropy
      ? entropyScore(leftWeight)
      : sumLanes(leftSquares) / leftWeight + sumLanes(rightSquares) / (totalWeight - leftWeight);
    if (score <= best) continue;
    best = score;
    foundBin = (bin + next - 1) >> 1;
  }
  return best === -Infinity ? -1 : max(0, best - unsplit);
}
