import * as z from 'zod';
import { ranges } from '../lib/arrays';
import type { Model } from './model';
import { modelSchema } from './model-schema';

const FORMAT = 'lauter-model';
const VERSION = 1;
const ARRAYS = { f64: Float64Array, f32: Float32Array, u32: Uint32Array, u16: Uint16Array };

const header = z.looseObject({ format: z.literal(FORMAT), version: z.int() });
const packedArray = z.object({ array: z.enum(['f64', 'f32', 'u32', 'u16']), base64: z.string() });

function pack(_key: string, value: unknown): unknown {
  if (!ArrayBuffer.isView(value)) return value;
  const array = Object.entries(ARRAYS).find(([, Type]) => value instanceof Type)![0];
  const bytes = new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  const pieces = ranges(bytes.length, 8192).map((range) => String.fromCharCode(...bytes.subarray(...range)));
  return { array, base64: btoa(pieces.join('')) };
}

function unpack(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || !('base64' in value)) return value;
  const { array, base64 } = packedArray.parse(value);
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return new ARRAYS[array](bytes.buffer);
}

/** JSON, with each typed array as its little-endian bytes in Base64. */
export const writeModel = (model: Model): string =>
  JSON.stringify({ format: FORMAT, version: VERSION, ...model }, pack);

export function readModel(text: string): Model {
  let contents;
  try {
    contents = header.parse(JSON.parse(text, unpack));
  } catch (cause) {
    throw new Error('This is not a whole Lauter model file. Export the model again from its cell.', {
      cause,
    });
  }
  if (contents.version > VERSION) {
    throw new Error('This model was made by a newer version of Lauter. Update Lauter to open it.');
  }
  const { data, error } = modelSchema.safeParse(contents);
  if (data) return data;
  throw new Error(
    `This model file is damaged (at ${error.issues[0]!.path.join('.')}). Export the model again.`,
  );
}
