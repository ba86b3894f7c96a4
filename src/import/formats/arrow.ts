import { DataType, RecordBatchReader, type Field, type RecordBatch } from 'apache-arrow';
import { messageOf } from '../../lib/abort';
import type { ColumnType } from '../../storage/import-options';
import { toArrow, NO_PROBLEMS, type Batch } from '../batch';
import { bytesOf } from '../bytes';
import { checkColumnCount, checkSize, LIMITS } from '../limits';
import { uniqueNames } from '../names';
import { storableColumn } from './arrow-types';
import type { Outline, TypedTask } from './typed';

function refusal(cause: unknown): Error {
  const remedy = 'Save it without compression, view types or large lists, or as Parquet.';
  return new Error(`The Arrow file cannot be read (${messageOf(cause)}). ${remedy}`, { cause });
}

async function batchesIn(blob: Blob): Promise<RecordBatch[]> {
  checkSize('As Arrow it', blob.size, LIMITS.convertedBytes, 'Save it as Parquet.');
  const bytes = await bytesOf(blob);
  let batches;
  try {
    batches = RecordBatchReader.from(bytes).readAll();
  } catch (cause) {
    throw refusal(cause);
  }
  if (!batches[0]?.numCols)
    throw new Error('The Arrow file is empty or cut short. Download or save it again.');
  checkColumnCount(batches[0].numCols);
  return batches;
}

function typeOf(type: DataType): ColumnType {
  if (DataType.isDictionary(type)) return typeOf(type.dictionary as DataType);
  if (DataType.isInt(type)) return 'integer';
  if (DataType.isFloat(type) || DataType.isDecimal(type)) return 'decimal';
  if (DataType.isDate(type)) return 'date';
  return DataType.isTimestamp(type) ? 'timestamp' : DataType.isBool(type) ? 'boolean' : 'text';
}

const namesIn = (batch: RecordBatch) => uniqueNames(batch.schema.fields.map(({ name }) => name));

const convertersOf = (batches: RecordBatch[]) =>
  batches[0]!.schema.fields.map((field: Field<DataType>, at) =>
    storableColumn(
      field,
      batches.map(({ data }) => data.children[at]!),
    ),
  );

export async function outlineArrow(blob: Blob): Promise<Outline> {
  const batches = await batchesIn(blob);
  const first = batches[0]!;
  const types = convertersOf(batches).map((convert, at) => convert(first.data.children[at]!).type);
  return { columns: namesIn(first).map((name, at) => ({ name, type: typeOf(types[at]!) })), groups: 1 };
}

/** The file's own batches. */
export async function* arrowBatches({ blob }: TypedTask): AsyncGenerator<Batch, void> {
  const batches = await batchesIn(blob);
  const converters = convertersOf(batches);
  let firstRow = 0;
  for (const batch of batches) {
    const columns = batch.data.children.map((data, at) => converters[at]!(data));
    const arrow = toArrow(namesIn(batch), columns, firstRow, batch.numRows);
    yield { arrow, rows: batch.numRows, bytes: blob.size / batches.length, ...NO_PROBLEMS };
    firstRow += batch.numRows;
  }
}
