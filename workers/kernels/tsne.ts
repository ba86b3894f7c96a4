// The repulsion of t-SNE between every pair of points. src/ml/projection/tsne.ts owns the memory.

export function heapStart(): usize {
  return __heap_base;
}

function sumOf(lanes: v128): f32 {
  return (
    f32x4.extract_lane(lanes, 0) +
    f32x4.extract_lane(lanes, 1) +
    f32x4.extract_lane(lanes, 2) +
    f32x4.extract_lane(lanes, 3)
  );
}

/**
 * Writes each point's push, Σ w² (its place − the other's) with w = 1 / (1 + distance²), and returns Σ w over
 * all pairs. The f32 arrays `xs` and `ys` are padded to a multiple of four with points too far off to count.
 */
export function repel(xs: usize, ys: usize, count: i32, pushXs: usize, pushYs: usize): f64 {
  const one = f32x4.splat(1);
  const end = <usize>count * 4;
  let total: f64 = 0;
  for (let point: usize = 0; point < end; point += 4) {
    const x = v128.load32_splat(xs + point);
    const y = v128.load32_splat(ys + point);
    let weights = f32x4.splat(0);
    let pushX = weights;
    let pushY = weights;
    for (let other: usize = 0; other < end; other += 16) {
      const dx = f32x4.sub(x, v128.load(xs + other));
      const dy = f32x4.sub(y, v128.load(ys + other));
      const weight = f32x4.div(one, f32x4.add(one, f32x4.add(f32x4.mul(dx, dx), f32x4.mul(dy, dy))));
      const squared = f32x4.mul(weight, weight);
      weights = f32x4.add(weights, weight);
      pushX = f32x4.add(pushX, f32x4.mul(squared, dx));
      pushY = f32x4.add(pushY, f32x4.mul(squared, dy));
    }
    store<f32>(pushXs + point, sumOf(pushX));
    store<f32>(pushYs + point, sumOf(pushY));
    // Less the point's weight with itself.
    total += <f64>sumOf(weights) - 1;
  }
  return total;
}
