// Sums of products for a covariance matrix, in f64. A block holds column after column, `line` bytes apart.

function sumLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/**
 * Subtracts a column's mean and returns it. A gap makes it non-finite. Counting from the first value leaves
 * a constant exactly 0. The rest of the line becomes zeros.
 */
export function centre(column: usize, rows: usize, line: usize): f64 {
  const origin = v128.load64_splat(column);
  const end = column + (rows << 3);
  for (let at = end; at < column + line; at += 8) store<f64>(at, load<f64>(column));
  let low = f64x2.splat(0);
  let high = low;
  for (let at = column; at < column + line; at += 32) {
    low = f64x2.add(low, f64x2.sub(v128.load(at), origin));
    high = f64x2.add(high, f64x2.sub(v128.load(at, 16), origin));
  }
  const offset = sumLanes(f64x2.add(low, high)) / <f64>rows;
  for (let at = column; at < end; at += 16) {
    v128.store(at, f64x2.sub(f64x2.sub(v128.load(at), origin), f64x2.splat(offset)));
  }
  memory.fill(end, 0, column + line - end);
  return f64x2.extract_lane(origin, 0) + offset;
}

/** Writes the dot product of each column with itself and those before it. `width` is a multiple of 4. */
export function products(block: usize, width: usize, line: usize, out: usize): void {
  for (let i: usize = 0; i < width; i++) {
    const own = block + i * line;
    for (let j: usize = 0; j <= i; j += 4) {
      const others = block + j * line;
      let s0 = f64x2.splat(0), s1 = s0, s2 = s0, s3 = s0; // prettier-ignore
      for (let at: usize = 0; at < line; at += 16) {
        const value = v128.load(own + at);
        s0 = f64x2.add(s0, f64x2.mul(value, v128.load(others + at)));
        s1 = f64x2.add(s1, f64x2.mul(value, v128.load(others + line + at)));
        s2 = f64x2.add(s2, f64x2.mul(value, v128.load(others + 2 * line + at)));
        s3 = f64x2.add(s3, f64x2.mul(value, v128.load(others + 3 * line + at)));
      }
      const cell = out + ((i * width + j) << 3);
      store<f64>(cell, sumLanes(s0));
      store<f64>(cell, sumLanes(s1), 8);
      store<f64>(cell, sumLanes(s2), 16);
      store<f64>(cell, sumLanes(s3), 24);
    }
  }
}
