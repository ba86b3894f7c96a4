import wasm from '../../kernels/tsne';
import { comomentsOf, covarianceMatrix } from '../../stats/covariance';
import { Random } from '../../stats/random';
import type { Layout, MapOptions } from './layout';
import { nearestNeighbours, type Neighbours } from './neighbours';
import { principalComponents } from './pca';

// The schedule is scikit-learn's: early exaggeration, and a learning rate that grows with the rows.
const STEPS = 750;
const EARLY_STEPS = 250;
const EXAGGERATION = 12;
const START_SPREAD = 1e-4;
const FAR_AWAY = 1e8;

interface Kernel {
  memory: WebAssembly.Memory;
  heapStart(): number;
  repel(xs: number, ys: number, count: number, pushXs: number, pushYs: number): number;
}

/** One coordinate of every point, and what moves it. */
interface Axis {
  places: Float32Array;
  pushes: Float32Array;
  pulls: Float64Array;
  speeds: Float64Array;
  gains: Float64Array;
}

/** t-SNE (van der Maaten and Hinton, 2008). Attraction reaches the nearest rows; repulsion is exact. */
export function tsne(columns: readonly Float64Array[], { neighbours, seed, onProgress }: MapOptions): Layout {
  const rows = columns[0]!.length;
  const near = nearestNeighbours(columns, Math.min(rows - 1, 3 * neighbours));
  const affinities = near.distances.map((distances) => affinitiesAt(neighbours, distances));
  const kernel = new WebAssembly.Instance(new WebAssembly.Module(wasm)).exports as unknown as Kernel;
  const [x, y] = axesIn(kernel, rows);
  placeByComponents(columns, [x, y], new Random(seed));
  const rate = Math.max(rows / EXAGGERATION, 200);
  for (let step = 0; step < STEPS; step++) {
    const [exaggeration, momentum] = step < EARLY_STEPS ? [EXAGGERATION, 0.5] : [1, 0.8];
    const total = kernel.repel(
      x.places.byteOffset,
      y.places.byteOffset,
      rows,
      x.pushes.byteOffset,
      y.pushes.byteOffset,
    );
    attract(x, y, near, affinities);
    for (const axis of [x, y]) descend(axis, exaggeration / (2 * rows), 1 / total, rate, momentum);
    if (step % 25 === 0) onProgress(step / STEPS);
  }
  return { x: new Float64Array(x.places.subarray(0, rows)), y: new Float64Array(y.places.subarray(0, rows)) };
}

/** Gaussian weights that sum to 1, with the width at which they have the given perplexity. */
export function affinitiesAt(perplexity: number, distances: number[]): number[] {
  const excesses = distances.map((distance) => distance ** 2 - distances[0]! ** 2);
  let [low, high, sharpness] = [0, Infinity, 1 / (excesses.at(-1)! || 1)];
  for (let round = 0; ; round++) {
    const weights = excesses.map((excess) => Math.exp(-sharpness * excess));
    const total = weights.reduce((sum, weight) => sum + weight);
    const meanExcess = weights.reduce((sum, weight, index) => sum + weight * excesses[index]!, 0) / total;
    const surplus = Math.log(total) + sharpness * meanExcess - Math.log(perplexity);
    if (Math.abs(surplus) < 1e-5 || round === 60) return weights.map((weight) => weight / total);
    if (surplus > 0) low = sharpness;
    else high = sharpness;
    sharpness = high === Infinity ? 2 * sharpness : (low + high) / 2;
  }
}

function axesIn(kernel: Kernel, rows: number): [Axis, Axis] {
  const length = Math.ceil(rows / 4) * 4;
  const start = Math.ceil(kernel.heapStart() / 16) * 16;
  kernel.memory.grow(Math.ceil((start + 16 * length) / 65_536));
  const array = (index: number) => new Float32Array(kernel.memory.buffer, start + 4 * index * length, length);
  const axis = (index: number): Axis => ({
    places: array(index).fill(FAR_AWAY),
    pushes: array(index + 2),
    pulls: new Float64Array(rows),
    speeds: new Float64Array(rows),
    gains: new Float64Array(rows).fill(1),
  });
  return [axis(0), axis(1)];
}

/** Starting from the first two components keeps the overall arrangement. The jitter parts equal rows. */
function placeByComponents(columns: readonly Float64Array[], axes: Axis[], random: Random): void {
  const components = principalComponents(covarianceMatrix(comomentsOf(columns)));
  const deviation = Math.sqrt(components[0]!.variance) || 1;
  axes.forEach(({ places }, index) => {
    const { weights } = components[index]!;
    for (let row = 0; row < columns[0]!.length; row++) {
      const score = weights.reduce((sum, weight, column) => sum + weight * columns[column]![row]!, 0);
      places[row] = START_SPREAD * (score / deviation + 0.01 * random.normal());
    }
  });
}

/** Each link pulls on both its ends, which makes the affinities symmetric. */
function attract(x: Axis, y: Axis, { indices }: Neighbours, affinities: number[][]): void {
  const [xs, ys, pullXs, pullYs] = [x.places, y.places, x.pulls.fill(0), y.pulls.fill(0)];
  for (let row = 0; row < indices.length; row++) {
    const [others, weights] = [indices[row]!, affinities[row]!];
    for (let link = 0; link < others.length; link++) {
      const other = others[link]!;
      const dx = xs[row]! - xs[other]!;
      const dy = ys[row]! - ys[other]!;
      const pull = weights[link]! / (1 + dx * dx + dy * dy);
      pullXs[row]! += pull * dx;
      pullYs[row]! += pull * dy;
      pullXs[other]! -= pull * dx;
      pullYs[other]! -= pull * dy;
    }
  }
}

function descend(axis: Axis, pullScale: number, pushScale: number, rate: number, momentum: number): void {
  const { places, pushes, pulls, speeds, gains } = axis;
  for (let row = 0; row < pulls.length; row++) {
    const gradient = pullScale * pulls[row]! - pushScale * pushes[row]!;
    gains[row] = gradient * speeds[row]! < 0 ? gains[row]! + 0.2 : Math.max(0.01, gains[row]! * 0.8);
    speeds[row] = momentum * speeds[row]! - rate * gains[row]! * gradient;
    places[row]! += speeds[row]!;
  }
}
