import { expect, test } from 'vitest';
import { giveWay, Turns } from '../../src/lib/turns';

function queue() {
  const [turns, order] = [new Turns(), []];
  const take = (name, signal?) => turns.take(() => Promise.resolve(order.push(name)), signal);
  return { turns, order, take };
}

function patient(canWait = () => true) {
  const { signal } = new AbortController();
  giveWay(signal, canWait);
  return signal;
}

test('urgent tasks pass those that can wait, and each sort keeps its own order', async () => {
  const { order, take } = queue();
  await Promise.all([
    take('first'),
    take('far 1', patient()),
    take('drop'),
    take('far 2', patient()),
    take('create'),
  ]);
  expect(order).toEqual(['first', 'drop', 'create', 'far 1', 'far 2']);
});

test('nothing that can wait slips in between the steps of urgent work', async () => {
  const { order, take } = queue();
  const steps = async () => {
    for (const step of [1, 2, 3]) await take(step);
  };
  await Promise.all([steps(), take('far', patient())]);
  expect(order).toEqual([1, 2, 3, 'far']);
});

test('a task that is already queued can become urgent, and a failure stops no other', async () => {
  const { turns, order, take } = queue();
  let isFar = true;
  const failing = turns.take(() => ((isFar = false), Promise.reject(new Error('Spilt.'))));
  const rest = [
    take('far', patient()),
    take(
      'scrolled to',
      patient(() => isFar),
    ),
  ];
  await expect(failing).rejects.toThrow('Spilt.');
  await Promise.all(rest);
  expect(order).toEqual(['scrolled to', 'far']);
});
