// Matrix products, losses and Adam for linear models and networks. Everything is f32. A block of rows
// is held feature after feature, so each SIMD lane is one row; `n`, its length, is a multiple of 16.

function plusProduct(sum: v128, a: v128, b: v128): v128 {
  return f32x4.add(sum, f32x4.mul(a, b));
}

function sumLanes(lanes: v128): f32 {
  const halves = f32x4.add(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(halves, 0) + f32x4.extract_lane(halves, 1);
}

/** C[m × n] = A[m × k] B[k × n]. A is read by the steps `down` and `across`, so it may be transposed. */
export function multiply(
  a: usize,
  down: usize,
  across: usize,
  b: usize,
  c: usize,
  m: usize,
  k: usize,
  n: usize,
): void {
  const line = n << 2;
  down <<= 2;
  across <<= 2;
  let row: usize = 0;
  for (; row + 4 <= m; row += 4) fourRows(a + row * down, down, across, b, c + row * line, k, line);
  for (; row < m; row++) oneRow(a + row * down, across, b, c + row * line, k, line);
}

function fourRows(a: usize, down: usize, across: usize, b: usize, c: usize, k: usize, line: usize): void {
  const zero = f32x4.splat(0);
  for (let column: usize = 0; column < line; column += 32) {
    let s0 = zero, s1 = zero, s2 = zero, s3 = zero, t0 = zero, t1 = zero, t2 = zero, t3 = zero; // prettier-ignore
    for (let from = a, at = b + column, end = at + k * line; at < end; from += across, at += line) {
      const low = v128.load(at);
      const high = v128.load(at, 16);
      let factor = v128.load32_splat(from);
      s0 = plusProduct(s0, factor, low);
      t0 = plusProduct(t0, factor, high);
      factor = v128.load32_splat(from + down);
      s1 = plusProduct(s1, factor, low);
      t1 = plusProduct(t1, factor, high);
      factor = v128.load32_splat(from + 2 * down);
      s2 = plusProduct(s2, factor, low);
      t2 = plusProduct(t2, factor, high);
      factor = v128.load32_splat(from + 3 * down);
      s3 = plusProduct(s3, factor, low);
      t3 = plusProduct(t3, factor, high);
    }
    storeTwo(c + column, s0, t0);
    storeTwo(c + column + line, s1, t1);
    storeTwo(c + column + 2 * line, s2, t2);
    storeTwo(c + column + 3 * line, s3, t3);
  }
}

function storeTwo(at: usize, low: v128, high: v128): void {
  v128.store(at, low);
  v128.store(at, high, 16);
}

function oneRow(a: usize, across: usize, b: usize, c: usize, k: usize, line: usize): void {
  const zero = f32x4.splat(0);
  for (let column: usize = 0; column < line; column += 64) {
    let s0 = zero, s1 = zero, s2 = zero, s3 = zero; // prettier-ignore
    for (let from = a, at = b + column, end = at + k * line; at < end; from += across, at += line) {
      const factor = v128.load32_splat(from);
      s0 = plusProduct(s0, factor, v128.load(at));
      s1 = plusProduct(s1, factor, v128.load(at, 16));
      s2 = plusProduct(s2, factor, v128.load(at, 32));
      s3 = plusProduct(s3, factor, v128.load(at, 48));
    }
    storeTwo(c + column, s0, s1);
    storeTwo(c + column + 32, s2, s3);
  }
}

/** C[m × k] = A[m × n] times the transpose of B[k × n]. Tiles of 2 × 4 repeat the last line at an edge. */
export function dots(a: usize, b: usize, c: usize, m: usize, k: usize, n: usize): void {
  const line = n << 2;
  const zero = f32x4.splat(0);
  for (let i0: usize = 0; i0 < m; i0 += 2) {
    const i1 = min(i0 + 1, m - 1);
    for (let j0: usize = 0; j0 < k; j0 += 4) {
      const j1 = min(j0 + 1, k - 1), j2 = min(j0 + 2, k - 1), j3 = min(j0 + 3, k - 1); // prettier-ignore
      const a0 = a + i0 * line, a1 = a + i1 * line; // prettier-ignore
      const b0 = b + j0 * line, b1 = b + j1 * line, b2 = b + j2 * line, b3 = b + j3 * line; // prettier-ignore
      let s0 = zero, s1 = zero, s2 = zero, s3 = zero, t0 = zero, t1 = zero, t2 = zero, t3 = zero; // prettier-ignore
      for (let at: usize = 0; at < line; at += 16) {
        const upper = v128.load(a0 + at);
        const lower = v128.load(a1 + at);
        let other = v128.load(b0 + at);
        s0 = plusProduct(s0, upper, other);
        t0 = plusProduct(t0, lower, other);
        other = v128.load(b1 + at);
        s1 = plusProduct(s1, upper, other);
        t1 = plusProduct(t1, lower, other);
        other = v128.load(b2 + at);
        s2 = plusProduct(s2, upper, other);
        t2 = plusProduct(t2, lower, other);
        other = v128.load(b3 + at);
        s3 = plusProduct(s3, upper, other);
        t3 = plusProduct(t3, lower, other);
      }
      const upperOut = c + ((i0 * k) << 2);
      const lowerOut = c + ((i1 * k) << 2);
      store<f32>(upperOut + (j0 << 2), sumLanes(s0));
      store<f32>(upperOut + (j1 << 2), sumLanes(s1));
      store<f32>(upperOut + (j2 << 2), sumLanes(s2));
      store<f32>(upperOut + (j3 << 2), sumLanes(s3));
      store<f32>(lowerOut + (j0 << 2), sumLanes(t0));
      store<f32>(lowerOut + (j1 << 2), sumLanes(t1));
      store<f32>(lowerOut + (j2 << 2), sumLanes(t2));
      store<f32>(lowerOut + (j3 << 2), sumLanes(t3));
    }
  }
}

/** e to a power of at most 0: a power of two, times a Taylor series in what is left. */
function exp(x: v128): v128 {
  x = f32x4.pmax(x, f32x4.splat(-40));
  const twos = f32x4.nearest(f32x4.mul(x, f32x4.splat(<f32>Math.LOG2E)));
  const rest = f32x4.sub(x, f32x4.mul(twos, f32x4.splat(<f32>Math.LN2)));
  let series = plusProduct(f32x4.splat(1.0 / 120), rest, f32x4.splat(1.0 / 720));
  series = plusProduct(f32x4.splat(1.0 / 24), rest, series);
  series = plusProduct(f32x4.splat(1.0 / 6), rest, series);
  series = plusProduct(f32x4.splat(0.5), rest, series);
  series = plusProduct(f32x4.splat(1), rest, series);
  series = plusProduct(f32x4.splat(1), rest, series);
  // Adding 2^23 leaves the biased exponent in the lowest bits.
  return f32x4.mul(series, i32x4.shl(f32x4.add(twos, f32x4.splat(8388608 + 127)), 23));
}

/** The logarithm of a number of at least 1: its exponent, plus the series of 2 atanh for its mantissa. */
function log(x: v128): v128 {
  const one = f32x4.splat(1);
  const twos = i32x4.shr_s(i32x4.sub(x, f32x4.splat(<f32>Math.SQRT1_2)), 23);
  const mantissa = i32x4.sub(x, i32x4.shl(twos, 23));
  const ratio = f32x4.div(f32x4.sub(mantissa, one), f32x4.add(mantissa, one));
  const square = f32x4.mul(ratio, ratio);
  let series = plusProduct(f32x4.splat(2.0 / 5), square, f32x4.splat(2.0 / 7));
  series = plusProduct(f32x4.splat(2.0 / 3), square, series);
  series = plusProduct(f32x4.splat(2), square, series);
  return plusProduct(f32x4.mul(ratio, series), f32x4.convert_i32x4_s(twos), f32x4.splat(<f32>Math.LN2));
}

// Each loss reads scores z[m × n], returns their weighted loss, and leaves its gradient in their place.

export function softmaxLoss(z: usize, m: usize, n: usize, targets: usize, weights: usize): f64 {
  const line = n << 2;
  const one = f32x4.splat(1);
  let loss: f64 = 0;
  for (let column: usize = 0; column < line; column += 16) {
    const first = z + column;
    const end = first + m * line;
    const target = v128.load(targets + column);
    const weight = v128.load(weights + column);
    let top = v128.load(first);
    for (let at = first + line; at < end; at += line) top = f32x4.pmax(top, v128.load(at));
    let sum = f32x4.splat(0);
    let own = sum;
    for (let at = first, label = sum; at < end; at += line, label = f32x4.add(label, one)) {
      const shifted = f32x4.sub(v128.load(at), top);
      const power = exp(shifted);
      own = v128.bitselect(shifted, own, f32x4.eq(label, target));
      sum = f32x4.add(sum, power);
      v128.store(at, power);
    }
    const scale = f32x4.div(weight, sum);
    for (let at = first, label = f32x4.splat(0); at < end; at += line, label = f32x4.add(label, one)) {
      v128.store(at, f32x4.sub(f32x4.mul(v128.load(at), scale), v128.and(weight, f32x4.eq(label, target))));
    }
    loss += sumLanes(f32x4.mul(weight, f32x4.sub(log(sum), own)));
  }
  return loss;
}

/** The squared hinge, each class against the rest. */
export function hingeLoss(z: usize, m: usize, n: usize, targets: usize, weights: usize): f64 {
  const one = f32x4.splat(1);
  let loss: f64 = 0;
  for (let label: usize = 0; label < m; label++) {
    for (let column: usize = 0; column < n << 2; column += 16, z += 16) {
      const isOwn = f32x4.eq(v128.load(targets + column), f32x4.splat(<f32>label));
      const sign = v128.bitselect(one, f32x4.neg(one), isOwn);
      const short = f32x4.pmax(f32x4.splat(0), f32x4.sub(one, f32x4.mul(sign, v128.load(z))));
      const weighted = f32x4.mul(short, v128.load(weights + column));
      loss += sumLanes(f32x4.mul(weighted, short));
      v128.store(z, f32x4.mul(f32x4.mul(weighted, sign), f32x4.splat(-2)));
    }
  }
  return loss;
}

/** Half the squared error, of a single output. */
export function squaredLoss(z: usize, _m: usize, n: usize, targets: usize, weights: usize): f64 {
  let loss: f64 = 0;
  for (let column: usize = 0; column < n << 2; column += 16) {
    const error = f32x4.sub(v128.load(z + column), v128.load(targets + column));
    const weighted = f32x4.mul(error, v128.load(weights + column));
    loss += sumLanes(f32x4.mul(weighted, error));
    v128.store(z + column, weighted);
  }
  return loss / 2;
}

/** ReLU, then dropout of all but a share `keep`. `noise` holds four xorshift states. */
export function activate(at: usize, count: usize, keep: f32, noise: usize): void {
  const scale = f32x4.splat(1 / keep);
  const limit = i32x4.splat(<i32>(keep * 16777216));
  let state = v128.load(noise);
  for (const end = at + (count << 2); at < end; at += 16) {
    let value = f32x4.pmax(v128.load(at), f32x4.splat(0));
    if (keep < 1) {
      state = v128.xor(state, i32x4.shl(state, 13));
      state = v128.xor(state, i32x4.shr_u(state, 17));
      state = v128.xor(state, i32x4.shl(state, 5));
      value = v128.and(f32x4.mul(value, scale), i32x4.lt_s(i32x4.shr_u(state, 8), limit));
    }
    v128.store(at, value);
  }
  v128.store(noise, state);
}

/** The way back through `activate`. */
export function gate(gradient: usize, activations: usize, count: usize, keep: f32): void {
  const scale = f32x4.splat(1 / keep);
  for (let at: usize = 0; at < count << 2; at += 16) {
    const isOn = f32x4.gt(v128.load(activations + at), f32x4.splat(0));
    v128.store(gradient + at, v128.and(f32x4.mul(v128.load(gradient + at), scale), isOn));
  }
}

/** One step of Adam (Kingma and Ba, 2015). `rate` includes the correction of its bias. */
export function adam(
  weights: usize,
  gradient: usize,
  means: usize,
  squares: usize,
  count: usize,
  rate: f32,
): void {
  for (let at: usize = 0; at < count << 2; at += 16) {
    // The tiny addition keeps a dead unit's moments out of the subnormal range, which is very slow.
    const slope = f32x4.add(v128.load(gradient + at), f32x4.splat(1e-15));
    let mean = v128.load(means + at);
    let square = v128.load(squares + at);
    mean = plusProduct(mean, f32x4.sub(slope, mean), f32x4.splat(0.1));
    square = plusProduct(square, f32x4.sub(f32x4.mul(slope, slope), square), f32x4.splat(0.001));
    v128.store(means + at, mean);
    v128.store(squares + at, square);
    const step = f32x4.div(mean, f32x4.add(f32x4.sqrt(square), f32x4.splat(1e-8)));
    v128.store(weights + at, plusProduct(v128.load(weights + at), step, f32x4.splat(-rate)));
  }
}
