import fc from 'fast-check';
import { expect, test } from 'vitest';
import { indices } from '../../src/lib/arrays';
import { designOf } from '../../src/ml/pipeline/design';
import { ensembleScorer } from '../../src/ml/trees/ensemble';
import { Branches, splitOf } from '../../src/ml/trees/tree';
import { Random } from '../../src/stats/random';

/** Value v falls in bin v. */
const CUTS = Float64Array.from({ length: 255 }, (_, bin) => bin);

function randomTree(random, width, splits) {
  const branches = new Branches();
  for (let node = 0; node < splits; node++)
    branches.split(node, { feature: random.below(width), bin: random.below(255), gain: 1 });
  return branches.finish(branches.depths.map(() => random.below(1000)));
}

function leafValue(tree, valueOf) {
  let node = 0;
  for (let split; (split = splitOf(tree, node));)
    node = split.left + Number(valueOf(split.feature) > split.bin);
  return tree.values[node];
}

test('trees of any size score as a walk from the root does', () => {
  const shape = fc.record({
    seed: fc.nat(),
    width: fc.integer({ min: 1, max: 21 }),
    outputs: fc.integer({ min: 1, max: 3 }),
    rows: fc.constantFrom(1, 63, 65, 500, 8200),
  });
  const scoresAsWalked = ({ seed, width, outputs, rows }) => {
    const random = new Random(seed);
    const trees = [0, 1, 40, 127, 128, 600].map((splits) => randomTree(random, width, splits));
    const columns = Array.from({ length: width }, (_, at) => ({
      kind: 'number',
      name: `x${at}`,
      values: Float64Array.from({ length: rows }, () => random.below(256)),
    }));
    const walked = new Float64Array(rows * outputs);
    for (let row = 0; row < rows; row++) {
      trees.forEach((tree, at) => {
        walked[row * outputs + (at % outputs)] += leafValue(tree, (feature) => columns[feature].values[row]);
      });
    }
    const score = ensembleScorer({
      edges: columns.map(() => CUTS),
      trees,
      base: new Float64Array(outputs),
      scale: 1,
    });
    expect(score(designOf({ encodings: columns }, { rows, columns }, indices(rows)))).toEqual(walked);
  };
  fc.assert(fc.property(shape, scoresAsWalked), { seed: 1, numRuns: 20 });
});
