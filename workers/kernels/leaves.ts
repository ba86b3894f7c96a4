// The inner loops of scoring with trees. A node is two u32: `feature << 8 | bin`, and its left child.
// Rows go down a tree in flights of 64, whose bins lie feature after feature. Buffers hold whole flights.

const FLIGHT: usize = 64;

/** Turns bins that lie row after row into flights. */
export function formFlights(bins: usize, width: usize, count: usize, flights: usize): void {
  for (let row: usize = 0; row < count; row++) {
    let at = flights + (row & ~(FLIGHT - 1)) * width + (row & (FLIGHT - 1));
    for (const end = bins + width; bins < end; bins++, at += FLIGHT) store<u8>(at, load<u8>(bins));
  }
}

/** Finds each row's leaf. A flight goes level by level, so that no load waits for another. */
export function descend(
  flights: usize,
  width: usize,
  count: usize,
  nodes: usize,
  depth: u32,
  leaves: usize,
): void {
  for (const end = flights + count * width; flights < end; flights += FLIGHT * width) {
    const last = leaves + (FLIGHT << 2);
    memory.fill(leaves, 0, FLIGHT << 2);
    for (let level = depth, moved: u32 = 1; level > 0 && moved !== 0; level--) {
      moved = 0;
      for (let place = leaves, row = flights; place < last; place += 4, row++) {
        const node = load<u32>(place);
        const at = nodes + (node << 3);
        const next = load<u32>(at, 4) + <u32>(load<u8>(row + (load<u32>(at) >> 8) * FLIGHT) > load<u8>(at));
        store<u32>(place, next);
        moved |= next ^ node;
      }
    }
    leaves = last;
  }
}

/** For each node, the leaf that each row of a flight would reach from it. */
const reached = memory.data(256 * 64, 64);
/** For each split, the last first: where its node, its left child and its feature lie, and its bin in every lane. */
const splits = memory.data(256 * 32, 32);

function choose(own: usize, left: usize, values: usize, bin: v128): void {
  const goesLeft = i8x16.le_u(v128.load(values), bin);
  v128.store(own, v128.bitselect(v128.load(left), v128.load(left, 64), goesLeft));
}

/** As `descend`, for at most 256 nodes. Trying every split on 16 rows at once is quicker than following each row. */
export function descendSmall(
  flights: usize,
  width: usize,
  count: usize,
  nodes: usize,
  size: u32,
  leaves: usize,
): void {
  let lastSplit = splits;
  for (let node = size; node-- > 0;) {
    const at = nodes + (node << 3);
    const left = load<u32>(at, 4);
    memory.fill(reached + node * FLIGHT, <u8>node, FLIGHT);
    if (left === node) continue;
    store<usize>(lastSplit, reached + node * FLIGHT);
    store<usize>(lastSplit, reached + left * FLIGHT, 4);
    store<usize>(lastSplit, (load<u32>(at) >> 8) * FLIGHT, 8);
    v128.store(lastSplit, v128.load8_splat(at), 16);
    lastSplit += 32;
  }
  for (const end = flights + count * width; flights < end; flights += FLIGHT * width) {
    for (let split = splits; split < lastSplit; split += 32) {
      const own = load<usize>(split);
      const left = load<usize>(split, 4);
      const values = flights + load<usize>(split, 8);
      const bin = v128.load(split, 16);
      inline.always(choose(own, left, values, bin));
      inline.always(choose(own + 16, left + 16, values + 16, bin));
      inline.always(choose(own + 32, left + 32, values + 32, bin));
      inline.always(choose(own + 48, left + 48, values + 48, bin));
    }
    for (let lane: usize = 0; lane < FLIGHT; lane += 4, leaves += 16) {
      const bytes = v128.load32_zero(reached + lane);
      v128.store(leaves, i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(bytes)));
    }
  }
}

/** Adds the f32 value of each row's leaf to its f64 sum. The sums lie `step` bytes apart. */
export function addValues(leaves: usize, count: usize, values: usize, sums: usize, step: usize): void {
  for (const end = leaves + (count << 2); leaves < end; leaves += 4, sums += step) {
    store<f64>(sums, load<f64>(sums) + load<f32>(values + (load<u32>(leaves) << 2)));
  }
}
