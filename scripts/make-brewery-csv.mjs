#!/usr/bin/env node
// Writes a synthetic table with the columns and ranges of the public "Brewery Operations and
// Market Analysis" data set (10 million rows there, about 2.6 GB). Every column is independent
// and uniform, so no honest analysis finds a driver of Quality_Score in it.
// With --signal, Quality_Score falls as Temperature leaves 19 and rises with pH_Level, and
// Brewhouse_Efficiency drops by 1 through March 2022.
//
// usage: make-brewery-csv.mjs ROWS FILE [--signal]
import { closeSync, openSync, writeSync } from 'node:fs';

const [rowsArgument, file, flag] = process.argv.slice(2);
const rows = Number(rowsArgument);
if (!Number.isInteger(rows) || rows < 1 || !file) {
  console.error('usage: make-brewery-csv.mjs ROWS FILE [--signal]');
  process.exit(2);
}
const signal = flag === '--signal';

const state = Uint32Array.of(0x9e3779b9, 0x243f6a88, 0xb7e15162, 42);
function next32() {
  const sum = (state[0] + state[1] + state[3]++) >>> 0;
  state[0] = state[1] ^ (state[1] >>> 9);
  state[1] = state[2] + (state[2] << 3);
  state[2] = ((state[2] << 21) | (state[2] >>> 11)) + sum;
  return sum;
}
for (let i = 0; i < 20; i++) next32();
const random = () => ((next32() >>> 5) * 2 ** 26 + (next32() >>> 6)) / 2 ** 53;
/** @param {number} low @param {number} high */
const between = (low, high) => low + (high - low) * random();
/** @param {number} low @param {number} high */
const whole = (low, high) => Math.floor(between(low, high + 1));
/** @param {string[]} values */
const oneOf = (values) => values[whole(0, values.length - 1)];

const styles = ['Ale', 'IPA', 'Lager', 'Pilsner', 'Porter', 'Sour', 'Stout', 'Wheat Beer'];
const packages = ['Bottles', 'Cans', 'Kegs', 'Pints'];
const locations = [
  'Electronic City',
  'HSR Layout',
  'Indiranagar',
  'Jayanagar',
  'Koramangala',
  'Malleswaram',
  'Marathahalli',
  'Rajajinagar',
  'Whitefield',
  'Yelahanka',
];
const start = Date.UTC(2020, 0, 1);
const span = Date.UTC(2024, 0, 1) - start;

const ids = Uint32Array.from({ length: rows }, (_, i) => i);
for (let i = rows - 1; i > 0; i--) {
  const j = whole(0, i);
  [ids[i], ids[j]] = [ids[j], ids[i]];
}

/** @param {number} i */
function batch(i) {
  const date = new Date(start + ((i + random()) / rows) * span).toISOString().slice(0, 19).replace('T', ' ');
  const temperature = between(15, 25);
  const ph = between(4.5, 5.5);
  const quality = signal
    ? 8.6 - 0.06 * (temperature - 19) ** 2 + 1.2 * (ph - 5) + between(-0.7, 0.7)
    : between(6, 10);
  const efficiency = between(70, 90) - (signal && date.startsWith('2022-03') ? 1 : 0);
  return [
    ids[i],
    date,
    oneOf(styles),
    oneOf(packages),
    oneOf(locations),
    whole(10, 19),
    temperature,
    ph,
    between(1.03, 1.08),
    between(4.5, 6),
    whole(20, 59),
    whole(5, 19),
    `1:${between(0.2, 0.5).toFixed(2)}:${between(0.1, 0.3).toFixed(2)}`,
    whole(500, 4999),
    between(1000, 20000),
    quality,
    efficiency,
    between(1, 5),
    between(1, 5),
    between(1, 5),
  ].join(',');
}

const out = openSync(file, 'w');
writeSync(
  out,
  'Batch_ID,Brew_Date,Beer_Style,SKU,Location,Fermentation_Time,Temperature,pH_Level,Gravity,' +
    'Alcohol_Content,Bitterness,Color,Ingredient_Ratio,Volume_Produced,Total_Sales,Quality_Score,' +
    'Brewhouse_Efficiency,Loss_During_Brewing,Loss_During_Fermentation,Loss_During_Bottling_Kegging\n',
);
for (let from = 0; from < rows; from += 10_000) {
  const lines = Array.from({ length: Math.min(10_000, rows - from) }, (_, i) => batch(from + i));
  writeSync(out, `${lines.join('\n')}\n`);
}
closeSync(out);
