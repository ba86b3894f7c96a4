import { indices, softmax } from '../../lib/arrays';
import { Random } from '../../stats/random';
import type { Design, Epoch, Estimator, Training } from '../estimator';
import { learnScaler, scaledColumn, scaledTarget, type Scaler } from '../scaling';
import type { Settings } from '../settings';
import { startLayers } from './layers';

export interface NetworkModel {
  scaler: Scaler;
  sizes: number[];
  weights: Float32Array;
  /** Regression only: the target's mean and standard deviation. */
  target?: { mean: number; sd: number };
  curve: Epoch[];
}

type Layers = ReturnType<typeof startLayers>;

const VALIDATION_SHARE = 0.1;
const LEAST_VALIDATION_ROWS = 10;
const LEAST_IMPROVEMENT = 1e-4;
const LARGE_TABLE = 20_000;

function scaledRows(x: Design, scaler: Scaler): Float32Array {
  const table = new Float32Array(x.rows * x.width);
  const buffer = new Float64Array(x.rows);
  for (let column = 0; column < x.width; column++) {
    const values = scaledColumn(x, scaler, column, buffer);
    for (let row = 0; row < x.rows; row++) table[row * x.width + column] = values[row]!;
  }
  return table;
}

function loadBatch({ inputs, targets }: Layers, table: Float32Array, width: number, rows: Uint32Array): void {
  for (let place = 0; place < rows.length; place++) {
    const from = rows[place]! * width;
    for (let column = 0; column < width; column++)
      inputs[column * targets.length + place] = table[from + column]!;
  }
}

/** Makes a function that goes once through some rows, learning or not, and returns their mean loss. */
function passer(layers: Layers, data: Training, table: Float32Array, y: Float32Array, settings: Settings) {
  const batch = layers.targets.length;
  return (rows: Uint32Array, learns: boolean): number => {
    const keep = learns ? 1 - settings.dropout : 1;
    let total = 0;
    for (let from = 0; from < rows.length; from += batch) {
      const some = rows.subarray(from, from + batch);
      loadBatch(layers, table, data.x.width, some);
      for (let place = 0; place < some.length; place++) {
        layers.targets[place] = y[some[place]!]!;
        layers.rowWeights[place] = (data.weights?.[some[place]!] ?? 1) / batch;
      }
      layers.rowWeights.fill(0, some.length);
      layers.forward(keep);
      total += batch * layers.loss(data.classes ? 'softmaxLoss' : 'squaredLoss');
      if (learns) layers.learn(keep, settings.learningRate);
    }
    return total / rows.length;
  };
}

const diverged = ({ learningRate }: Settings) =>
  new Error(
    `The network diverged: its loss grew instead of falling. Lower the learning rate from ${learningRate}.`,
  );

/** A multilayer perceptron. Early stopping watches a tenth of the training rows, and keeps the best epoch. */
export const network: Estimator<NetworkModel> = {
  readsWords: () => false,

  fit(data, settings, { seed, onProgress }) {
    const { x, classes } = data;
    const random = new Random(seed);
    const scaler = learnScaler(x);
    const { y, ...target } = scaledTarget(data);
    const sizes = [x.width, ...settings.layers, classes || 1];
    const layers = startLayers(sizes, x.rows > LARGE_TABLE ? 256 : 32);
    layers.initialise(random);
    const pass = passer(layers, data, scaledRows(x, scaler), y, settings);

    const order = random.shuffle(indices(x.rows));
    const spare = Math.floor(x.rows * VALIDATION_SHARE);
    const heldOut = settings.earlyStopping && spare >= LEAST_VALIDATION_ROWS ? spare : 0;
    const training = order.subarray(heldOut);
    const watched = heldOut ? order.subarray(0, heldOut) : order.slice(0, LARGE_TABLE);
    const patience = x.rows > 5 * LARGE_TABLE ? 3 : 10;
    const untrained = pass(watched, false);
    const curve: Epoch[] = [];
    let best = { epoch: 0, loss: Infinity, weights: layers.weights.slice() };
    for (let epoch = 1; epoch <= settings.epochs; epoch++) {
      const losses = {
        epoch,
        training: pass(random.shuffle(training), true),
        validation: pass(watched, false),
      };
      if (!Number.isFinite(losses.training + losses.validation)) throw diverged(settings);
      curve.push(losses);
      onProgress?.(epoch / settings.epochs, curve);
      if (!settings.earlyStopping || losses.validation < best.loss - LEAST_IMPROVEMENT) {
        best = { epoch, loss: losses.validation, weights: layers.weights.slice() };
      } else if (epoch - best.epoch >= patience) break;
    }
    if (curve[best.epoch - 1]!.training > 10 * untrained + 1) throw diverged(settings);
    return { scaler, sizes, weights: best.weights, target: classes ? undefined : target, curve };
  },

  predictor({ scaler, sizes, weights, target }) {
    const batch = 64;
    const outputs = sizes.at(-1)!;
    const layers = startLayers(sizes, batch);
    layers.weights.set(weights);
    return (x) => {
      const table = scaledRows(x, scaler);
      const all = indices(x.rows);
      const out = new Float64Array(x.rows * outputs);
      for (let from = 0; from < x.rows; from += batch) {
        const some = all.subarray(from, from + batch);
        loadBatch(layers, table, x.width, some);
        layers.forward(1);
        for (let place = 0, at = from * outputs; place < some.length; place++) {
          for (let output = 0; output < outputs; output++) out[at++] = layers.scores[output * batch + place]!;
        }
      }
      return target ? out.map((score) => target.mean + target.sd * score) : softmax(out, outputs);
    };
  },
};
