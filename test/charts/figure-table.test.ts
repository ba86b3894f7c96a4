import { expect, test } from 'vitest';
import { tableOf } from '../../src/charts/figure-table';

const rowsOf = (data, layout, panels?) =>
  tableOf({ data, layout, panels }).rows.map((row) => Object.fromEntries(row));
const styles = { title: { text: 'style' }, tickvals: [0, 1], ticktext: ['Lager', 'Stout'] };
const abv = { title: { text: 'abv' } };

test('points are named as their axes, panel and legend name them, and guides are left out', () => {
  const data = [
    { name: 'Cans', x: [0], y: [4.5] },
    { name: 'Kegs', x: [1, 0], y: [0.1 + 0.2, null], xaxis: 'x2', yaxis: 'y2' },
    { x: [0, 1], y: [5, 5], hoverinfo: 'skip' },
  ];
  expect(rowsOf(data, { xaxis: styles, yaxis: abv }, ['North', 'South'])).toEqual([
    { Panel: 'North', Series: 'Cans', style: 'Lager', abv: '4.5' },
    { Panel: 'South', Series: 'Kegs', style: 'Stout', abv: '0.3' },
  ]);
});

test('a box gives its five numbers, even when it stands beside its tick', () => {
  const box = { type: 'box', x: [0.8], lowerfence: [1], q1: [2], median: [3], q3: [4], upperfence: [5] };
  expect(rowsOf([box], { xaxis: styles })).toEqual([
    { style: 'Stout', 'Lower whisker': '1', Q1: '2', Median: '3', Q3: '4', 'Upper whisker': '5' },
  ]);
});

test('a heatmap gives each filled square, and two axes may share a title', () => {
  expect(rowsOf([{ z: [[null, 0]] }], { xaxis: styles, yaxis: styles })).toEqual([
    { style: 'Lager', 'style (2)': 'Stout', Value: '0' },
  ]);
});

test('times are dates', () => {
  const line = { x: [Date.UTC(2024, 1, 29), Date.UTC(2024, 2, 1, 6, 30)], y: [1, 2] };
  const rows = rowsOf([line], { xaxis: { type: 'date', title: { text: 'day' } } });
  expect(rows.map(({ day }) => day)).toEqual(['2024-02-29', '2024-03-01 06:30:00']);
});
