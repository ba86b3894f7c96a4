import { expect, test } from 'vitest';
import { readModel, writeModel } from '../../src/ml/model-file';
import { fit, generated } from './support';

async function modelOf(algorithm) {
  const { pipeline } = await fit(
    generated({ rows: 100 }, ([a]) => a),
    algorithm,
  );
  const record = { metric: 'rmse', score: 1, baseline: 2, verdict: 'signal', trainingRows: 100, usual: 0 };
  return { id: 'test', target: { name: 'y', classes: [] }, pipeline, dates: [], record };
}

test('another file, a cut-off file and a newer file each say so', async () => {
  const file = writeModel(await modelOf('linear'));
  for (const text of ['', 'a,b\n1,2', '{"version":1}', file.slice(0, -40)]) {
    expect(() => readModel(text)).toThrow(/not a whole Lauter model file/);
  }
  expect(() => readModel(file.replace('"version":1', '"version":2'))).toThrow(/newer version/);
});

test.each([
  ['linear', 'a missing column', ({ pipeline }) => pipeline.encodings.pop()],
  ['linear', 'a weight that is no number', ({ pipeline }) => (pipeline.state.dense[0] = NaN)],
  ['linear', 'classes in a regression', ({ target }) => target.classes.push(1)],
  ['tree', 'a branch that leads back', ({ pipeline }) => (pipeline.state.trees[0].nodes[3] = 0)],
  ['tree', 'an unknown column', ({ pipeline }) => (pipeline.state.trees[0].nodes[0] = 9 << 8)],
  ['network', 'a layer of the wrong size', ({ pipeline }) => pipeline.state.sizes[1]++],
])('a %s model with %s is refused', async (algorithm, _, damage) => {
  const model = await modelOf(algorithm);
  damage(model);
  expect(() => readModel(writeModel(model))).toThrow(/damaged/);
});
