import { messageOf } from '../../lib/abort';
import { countOf, formatCount, listOf } from '../../lib/format';
import type { Notice, Problem } from '../../storage/import-report';
import { checkColumnCount, checkSize, LIMITS } from '../limits';
import type { Member } from '../member';
import { note, warning } from '../report';
import { chunksOf, headOf, sourceOf, type Source } from '../source';
import { codePage, UTF8 } from '../text/encoding';
import { CONVERTED, CsvSink, type Scalar } from './converted';
import { arraySplitter, lineSplitter, parseExactly, type Item, type Splitter } from './json-items';

type JsonObject = Record<string, unknown>;

const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const scalarOf = (value: unknown) =>
  typeof value === 'object' && value ? JSON.stringify(value) : (value as Scalar);

/** Flattening and `JSON.stringify` both recurse, and would run out of stack. */
function checkDepth(value: unknown, depth = 1): void {
  if (typeof value !== 'object' || !value) return;
  if (depth > LIMITS.jsonDepth)
    throw new Error(
      `Its JSON is nested more than ${LIMITS.jsonDepth} levels deep. Save it as a list of flatter records.`,
    );
  for (const key in value) checkDepth((value as JsonObject)[key], depth + 1);
}

/** Turns records into rows. A nested object becomes columns such as `hops.name`, and a list stays JSON. */
class RowWriter {
  readonly sink = new CsvSink();
  readonly fields = new Map<string, number>();
  readonly problems: Problem[] = [];
  readonly notices: Notice[] = [];

  add(record: unknown): void {
    checkDepth(record);
    if (Array.isArray(record) && this.fields.size === 0) return this.sink.add(record.map(scalarOf));
    const row: Scalar[] = [];
    this.flatten(isObject(record) ? record : { value: record }, '', row);
    this.sink.add(row);
  }

  addItem({ text, line }: Item): void {
    let record;
    try {
      record = parseExactly(text);
    } catch {
      this.problems.push({ line, text: text.trim().slice(0, 2000), reason: 'Not valid JSON; left out' });
      return;
    }
    this.add(record);
  }

  private flatten(record: JsonObject, prefix: string, row: Scalar[]): void {
    for (const [key, value] of Object.entries(record)) {
      if (isObject(value)) this.flatten(value, `${prefix}${key}.`, row);
      else {
        let name = prefix + key;
        // A key with a point in it may spell the same as a nested one.
        while (row[this.fields.get(name) ?? -1] !== undefined) name += '_';
        if (!this.fields.has(name)) checkColumnCount(this.fields.set(name, this.fields.size).size);
        row[this.fields.get(name)!] = scalarOf(value);
      }
    }
  }
}

/** The records in a document that is one object: a list that it wraps, its columns, or the object itself. */
function recordsIn(document: JsonObject, notices: Notice[]): unknown[] {
  const { columns, data } = document;
  if (Array.isArray(columns) && Array.isArray(data) && data.every(Array.isArray))
    return [columns, ...(data as unknown[])];
  const entries = Object.entries(document);
  const lists = entries.filter(
    (entry): entry is [string, unknown[]] => Array.isArray(entry[1]) && isObject(entry[1][0]),
  );
  if (lists.length > 0) {
    const [key, records] = lists.reduce((longest, list) =>
      list[1].length > longest[1].length ? list : longest,
    );
    const others = Object.keys(document).filter((other) => other !== key);
    const tell = lists.length > 1 ? warning : note;
    if (others.length > 0) notices.push(tell(`Read the list under “${key}”, and not ${listOf(others)}.`));
    return records;
  }
  if (entries.length === 0 || !entries.every(([, value]) => typeof value === 'object' && value))
    return [document];
  const inner = [...new Set(entries.flatMap(([, value]) => Object.keys(value as object)))];
  if (!inner.every((key) => /^\d+$/.test(key)))
    return entries.map(([key, value]) => ({ key, ...(value as object) }));
  return inner.map((key) =>
    Object.fromEntries(entries.map(([name, values]) => [name, (values as JsonObject)[key]])),
  );
}

function documentSplitter(writer: RowWriter): Splitter {
  let whole = '';
  return {
    push(text) {
      checkSize(
        'JSON that is one object',
        (whole += text).length,
        LIMITS.documentBytes,
        'Save it as JSON Lines.',
      );
      return [];
    },
    end() {
      let document;
      try {
        document = parseExactly(whole) as JsonObject;
      } catch (cause) {
        throw new Error(`It is not valid JSON: ${messageOf(cause)}.`, { cause });
      }
      for (const record of recordsIn(document, writer.notices)) writer.add(record);
      return [];
    },
  };
}

function splitterFor(opening: string, writer: RowWriter): Splitter {
  const isLines = /^\s*(\{.*\}\s*[\r\n]\s*\{|\[.*\]\s*[\r\n]\s*\[)/.test(opening);
  return isLines ? lineSplitter() : /^\s*\[/.test(opening) ? arraySplitter() : documentSplitter(writer);
}

export async function convertJson(
  source: Source,
  encoding = UTF8,
): Promise<Omit<Member, 'file' | 'stem' | 'path'>> {
  checkSize('As JSON it', source.size, LIMITS.convertedBytes, 'Split it up, or save it as CSV or Parquet.');
  const writer = new RowWriter();
  const splitter = splitterFor(codePage(encoding)(await headOf(chunksOf(source), 1 << 20)), writer);
  const decoder = new TextDecoder(encoding, { fatal: encoding === UTF8 });
  for await (const chunk of chunksOf(source)) {
    let text;
    try {
      text = decoder.decode(chunk, { stream: true });
    } catch (cause) {
      throw new Error('It is JSON, but not in UTF-8. Save it as UTF-8.', { cause });
    }
    for (const item of splitter.push(text)) writer.addItem(item);
  }
  for (const item of splitter.end()) writer.addItem(item);

  const { fields, problems, notices, sink } = writer;
  if (problems.length > 0) {
    const where = `the first on line ${formatCount(problems[0]!.line)}`;
    notices.push(warning(`Left out ${countOf(problems.length, 'record')} of broken JSON, ${where}.`));
  }
  const hasKeys = fields.size > 0;
  const csv = sink.finish(hasKeys ? [...fields.keys()] : undefined);
  const given = hasKeys ? { ...CONVERTED, headerRow: 1 } : CONVERTED;
  return { format: 'json', source: sourceOf(csv), given, notices, problems };
}
