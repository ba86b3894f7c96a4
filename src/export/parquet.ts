import { ByteWriter, ParquetWriter } from 'hyparquet-writer';
import type { ExportColumn, Sink } from './sink';

type SchemaElement = ConstructorParameters<typeof ParquetWriter>[0]['schema'][number];

const TYPES: Record<ExportColumn['kind'], Partial<SchemaElement>> = {
  integer: { type: 'INT64' },
  decimal: { type: 'DOUBLE' },
  boolean: { type: 'BOOLEAN' },
  date: { type: 'INT32', converted_type: 'DATE' },
  timestamp: { type: 'INT64', logical_type: { type: 'TIMESTAMP', isAdjustedToUTC: false, unit: 'MICROS' } },
  text: { type: 'BYTE_ARRAY', converted_type: 'UTF8' },
};

const GROUP_VALUES = 2e6;

export function parquetSink(columns: ExportColumn[]): Sink {
  const bytes = new ByteWriter();
  const pieces: Blob[] = [];
  const schema: SchemaElement[] = [
    { name: 'root', num_children: columns.length },
    ...columns.map(({ name, kind }) => ({ name, repetition_type: 'OPTIONAL' as const, ...TYPES[kind] })),
  ];
  const writer = new ParquetWriter({ writer: bytes, schema });
  const pending = columns.map(({ name }) => ({ name, data: [] as unknown[] }));

  // What is written leaves the heap, while the writer goes on counting its offsets.
  const drain = () => {
    pieces.push(new Blob([new Uint8Array(bytes.buffer, 0, bytes.index)]));
    bytes.index = 0;
  };
  const writeGroup = async () => {
    const rowGroupSize = pending[0]!.data.length;
    if (rowGroupSize > 0) await writer.write({ columnData: pending, rowGroupSize });
    for (const column of pending) column.data = [];
    drain();
  };
  return {
    async add(values) {
      pending.forEach(({ data }, at) => {
        const isLong = TYPES[columns[at]!.kind].type === 'INT64';
        for (const value of values[at]!)
          data.push(isLong && value !== null ? BigInt(value as number) : value);
      });
      if (pending[0]!.data.length * columns.length >= GROUP_VALUES) await writeGroup();
    },
    async finish() {
      await writeGroup();
      await writer.finish();
      drain();
      return new Blob(pieces, { type: 'application/vnd.apache.parquet' });
    },
  };
}
