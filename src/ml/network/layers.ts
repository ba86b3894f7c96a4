import { sum } from '../../lib/arrays';
import { roundUp } from '../../lib/kernel';
import type { Random } from '../../stats/random';
import { startDenseKernel, type Loss } from '../dense-kernel';

/** Each unit has a weight for every unit of the layer before, then a bias. */
export const weightCount = (sizes: number[]): number =>
  sum(sizes.slice(1).map((size, layer) => size * (sizes[layer]! + 1)));

/** A perceptron with ReLU in kernel memory. `sizes` runs from the inputs to the outputs. */
export function startLayers(sizes: number[], batch: number) {
  const count = roundUp(weightCount(sizes), 4);
  const unitCount = sum(sizes) + sizes.length;
  const { kernel, views } = startDenseKernel({
    weights: [Float32Array, count],
    slopes: [Float32Array, count],
    means: [Float32Array, count],
    squares: [Float32Array, count],
    units: [Float32Array, unitCount * batch],
    errors: [Float32Array, unitCount * batch],
    targets: [Float32Array, batch],
    rowWeights: [Float32Array, batch],
    noise: [Uint32Array, 4],
  });
  const { weights, slopes, means, squares, units, errors, targets, rowWeights, noise } = views;
  // Each layer's units are followed by a line of ones, which the biases multiply.
  units.fill(1);
  const unitsAt = sizes.map((_, layer) => (sum(sizes.slice(0, layer)) + layer) * batch);
  const links = sizes.slice(1).map((outputs, layer) => ({
    inputs: sizes[layer]! + 1,
    outputs,
    offset: 4 * weightCount(sizes.slice(0, layer + 1)),
    from: 4 * unitsAt[layer]!,
    to: 4 * unitsAt[layer + 1]!,
    isFirst: layer === 0,
    isLast: layer === sizes.length - 2,
  }));
  const scores = units.subarray(unitsAt.at(-1));
  const backwards = links.toReversed();
  let steps = 0;

  return {
    weights: weights.subarray(0, weightCount(sizes)),
    /** Input after input, each for the whole batch. `scores` is laid out alike. */
    inputs: units,
    scores,
    targets,
    rowWeights,

    /** He et al. (2015), with a quiet last layer so that training starts near the baseline. */
    initialise(random: Random): void {
      noise.set(noise.map(() => random.uint32() | 1));
      for (const { inputs, outputs, offset, isLast } of links) {
        const spread = Math.sqrt((isLast ? 0.1 : 2) / inputs);
        for (let at = 0; at < inputs * outputs; at++) {
          weights[offset / 4 + at] = at % inputs === inputs - 1 ? 0 : spread * random.normal();
        }
      }
    },

    forward(keep: number): void {
      for (const { inputs, outputs, offset, from, to, isLast } of links) {
        const out = units.byteOffset + to;
        kernel.multiply(
          weights.byteOffset + offset,
          inputs,
          1,
          units.byteOffset + from,
          out,
          outputs,
          inputs,
          batch,
        );
        if (!isLast) kernel.activate(out, outputs * batch, keep, noise.byteOffset);
      }
    },

    /** The batch's loss. Its gradient replaces the scores. */
    loss: (loss: Loss): number =>
      kernel[loss](scores.byteOffset, sizes.at(-1)!, batch, targets.byteOffset, rowWeights.byteOffset),

    /** Backpropagation from the last `loss`, then a step of Adam. */
    learn(keep: number, rate: number): void {
      for (const { inputs, outputs, offset, from, to, isFirst, isLast } of backwards) {
        const error = (isLast ? units : errors).byteOffset + to;
        kernel.dots(error, units.byteOffset + from, slopes.byteOffset + offset, outputs, inputs, batch);
        if (isFirst) break;
        const earlier = errors.byteOffset + from;
        kernel.multiply(weights.byteOffset + offset, 1, inputs, error, earlier, inputs - 1, outputs, batch);
        kernel.gate(earlier, units.byteOffset + from, (inputs - 1) * batch, keep);
      }
      steps++;
      const corrected = (rate * Math.sqrt(1 - 0.999 ** steps)) / (1 - 0.9 ** steps);
      kernel.adam(
        weights.byteOffset,
        slopes.byteOffset,
        means.byteOffset,
        squares.byteOffset,
        count,
        corrected,
      );
    },
  };
}
