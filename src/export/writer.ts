import { tableFromIPC } from 'apache-arrow';
import { valuesOf } from '../engine/values';
import { type ExportColumn, type Sink } from './sink';

export type WriterFormat = 'xlsx' | 'parquet';

/** Makes one file. It runs in a worker. */
export function createWriter() {
  let sink: Sink;
  return {
    async begin(format: WriterFormat, name: string, columns: ExportColumn[]): Promise<void> {
      sink =
        format === 'xlsx'
          ? (await import('./xlsx')).xlsxSink(name, columns)
          : (await import('./parquet')).parquetSink(columns);
    },
    async add(stream: Uint8Array): Promise<void> {
      const table = tableFromIPC(stream);
      await sink.add(table.schema.fields.map((_, at) => valuesOf(table.getChildAt(at)!)));
    },
    finish: (): Promise<Blob> => sink.finish(),
  };
}

export type Writer = ReturnType<typeof createWriter>;
