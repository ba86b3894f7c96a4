import { transfer } from 'comlink';
import { ArrowLine } from '../engine/arrow-line';
import { recycleStream } from './arrow-stream';
import type { Batch } from './batch';
import { arrowBatches, outlineArrow } from './formats/arrow';
import { openSource } from './formats/open';
import type { Outline, TypedTask } from './formats/typed';
import type { Member } from './member';
import { sourceOf } from './source';
import type { EncodingVerdict } from './text/code-pages';
import type { EncodingEvidence } from './text/encoding-evidence';
import { detectLayout } from './text/find-layout';
import { textBatches, type TextTask } from './text/load';
import { surveySpan } from './text/survey';

/** What is left of a batch once its rows are stored. */
export type Receipt = Omit<Batch, 'arrow'>;

/** The rows of one part. */
export type LoadTask = TextTask | TypedTask;

async function* batchesOf(task: LoadTask): AsyncGenerator<Batch, void> {
  if (task.format === 'text') yield* textBatches(task);
  else if (task.format === 'arrow') yield* arrowBatches(task);
  else yield* (await import('./formats/parquet/read')).parquetBatches(task);
}

/** Two streams take turns: one is filled while the other is stored. */
async function* sending(batches: AsyncIterable<Batch>, line: ArrowLine): AsyncGenerator<Receipt, undefined> {
  let sent = 0;
  for await (const { arrow, ...receipt } of batches) {
    line.send(arrow);
    yield receipt;
    if (++sent > 1) recycleStream(await line.receive());
  }
}

/** Everything that reads a file's bytes. It runs in a worker, and loads one task at a time. */
export function createReader() {
  let batches: AsyncGenerator<Batch, void> | undefined;
  let receipts: ReturnType<typeof sending> | undefined;
  return {
    open: (blob: Blob, name: string): Promise<Member[]> => openSource(sourceOf(blob), name),
    layout: detectLayout,
    survey: surveySpan,
    async chooseEncoding(evidence: EncodingEvidence, usual?: string): Promise<EncodingVerdict> {
      return (await import('./text/code-pages')).chooseEncoding(evidence, usual);
    },
    async outline({ format, source }: Member): Promise<Outline> {
      return format === 'arrow'
        ? outlineArrow(source.blob)
        : (await import('./formats/parquet/read')).outlineParquet(source.blob);
    },
    async begin(task: LoadTask): Promise<void> {
      await batches?.return();
      batches = batchesOf(task);
    },
    /** After `begin`: the batches will go down an `ArrowLine`, one for each `sendBatch`. */
    connect(port: MessagePort): void {
      receipts = sending(batches!, new ArrowLine(port));
    },
    sendBatch: async (): Promise<Receipt | undefined> => (await receipts!.next()).value,
    async nextBatch(): Promise<Batch | undefined> {
      const { value } = await batches!.next();
      return value ? transfer(value, [value.arrow.buffer]) : undefined;
    },
  };
}

export type Reader = ReturnType<typeof createReader>;
