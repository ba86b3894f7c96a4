import { pick, type Numbers } from '../../lib/arrays';
import { textsOf, type TextBatch } from '../../lib/text-batch';
import { textCollector } from '../text/tokens';
import { takeColumn, type Frame, type FrameColumn } from './frame';

/** A column before its values arrive. */
export type ColumnPlan =
  | { kind: 'number'; name: string }
  | { kind: 'category'; name: string; levels: string[] }
  | { kind: 'text'; name: string; pairs: boolean };

/** Above this, features are held in single precision where that loses nothing that matters. */
const MOST_DOUBLE_ROWS = 2_000_000;

/** Single precision keeps seven digits, so it suits a column that varies within its first three. */
function fitsSingle(values: Float64Array): boolean {
  const finite = values.filter(Number.isFinite).sort();
  const [low = 0, high = 0] = [finite[finite.length >> 2], finite[(3 * finite.length) >> 2]];
  const isSmallWhole = finite.every((value) => Number.isInteger(value) && Math.abs(value) < 1e6);
  return finite.length > 0 && (isSmallWhole || high - low > 1e-3 * Math.max(Math.abs(low), Math.abs(high)));
}

/** The order that sorts rows by id, unless they already are. A query need not return them that way. */
function orderOf(rowIds: Uint32Array): Uint32Array | undefined {
  if (rowIds.every((id, at) => at === 0 || id > rowIds[at - 1]!)) return undefined;
  const pairs = new Uint32Array(2 * rowIds.length).map((_, at) => (at % 2 ? rowIds[at >> 1]! : at >> 1));
  new BigUint64Array(pairs.buffer).sort();
  return rowIds.map((_, at) => pairs[2 * at]!);
}

/** Gathers streamed batches into a frame. Numeric batches hold every column but the texts, then any extras. */
export function frameCollector(plans: ColumnPlan[], rows: number) {
  const rowIds = new Uint32Array(rows);
  const featureCount = plans.filter(({ kind }) => kind !== 'text').length;
  const texts = plans.map((plan) =>
    plan.kind === 'text'
      ? { ...textCollector(plan.name, plan.pairs), rowIds: new Uint32Array(rows), filled: 0 }
      : undefined,
  );
  let numbers: Numbers[] = [];
  let filled = 0;

  return {
    addNumbers(batch: { rowIds: Uint32Array; columns: Float64Array[] }): void {
      if (filled === 0) {
        numbers = batch.columns.map((values, index) =>
          rows > MOST_DOUBLE_ROWS && index < featureCount && fitsSingle(values)
            ? new Float32Array(rows)
            : new Float64Array(rows),
        );
      }
      rowIds.set(batch.rowIds, filled);
      batch.columns.forEach((values, index) => numbers[index]!.set(values, filled));
      filled += batch.rowIds.length;
    },

    addTexts(index: number, batch: TextBatch): void {
      const text = texts[index]!;
      text.rowIds.set(batch.rowIds, text.filled);
      text.filled += batch.rowIds.length;
      for (const one of textsOf(batch)) text.add(one);
    },

    finish(): { frame: Frame; rowIds: Uint32Array; extras: Float64Array[] } {
      const order = orderOf(rowIds);
      if (order) numbers.forEach((values, index) => (numbers[index] = pick(values, order)));
      const columns = plans.map((plan, index): FrameColumn => {
        if (plan.kind !== 'text') return { ...plan, values: numbers.shift()! };
        const [column, textOrder] = [texts[index]!.finish(), orderOf(texts[index]!.rowIds)];
        return textOrder ? takeColumn(column, textOrder) : column;
      });
      return {
        frame: { rows, columns },
        rowIds: order ? pick(rowIds, order) : rowIds,
        extras: numbers as Float64Array[],
      };
    },
  };
}
