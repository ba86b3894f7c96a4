import { Parser } from 'saxen';
import { chunksOf, type Source } from '../../source';
import { markedEncoding, UTF8 } from '../../text/encoding';

/** As written, with their entities. */
export type Attributes = Record<string, string | undefined>;

/** Names come without their prefix, and so are the same in Strict and Transitional workbooks. */
export interface Visitor {
  open(name: string, attributes: () => Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

export const damaged = (fault: string, cause?: unknown): Error =>
  new Error(`The workbook is damaged: ${fault}. Open it in a spreadsheet and save it again.`, { cause });

export const isTrue = (flag?: string): boolean => flag === '1' || flag === 'true';

const ENTITIES: Record<string, string> = { amp: '&', apos: "'", gt: '>', lt: '<', quot: '"' };

/** The parser's own decoding spoils characters beyond U+FFFF. */
export function decodeEntities(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(#?)(\w+);/g, (entity, isCode: string, name: string) => {
    if (!isCode) return ENTITIES[name] ?? entity;
    const code = Number(`0${name}`);
    return code <= 0x10ffff ? String.fromCodePoint(code) : entity;
  });
}

const localName = (name: string) => (name.includes(':') ? name.slice(name.indexOf(':') + 1) : name);
const withLineFeeds = (text: string) => (text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text);

/** Walks through a part of a workbook without holding it. */
export async function visitXml(source: Source, visitor: Visitor): Promise<void> {
  const parser = new Parser()
    .on('openTag', (name, attributes) => visitor.open(localName(name), attributes))
    .on('closeTag', (name) => visitor.close?.(localName(name)))
    .on('text', (text) => visitor.text?.(decodeEntities(withLineFeeds(text))))
    .on('cdata', (text) => visitor.text?.(withLineFeeds(text)))
    .on('error', (cause) => {
      throw damaged('its XML is broken', cause);
    });
  let decoder: TextDecoder | undefined;
  let rest = '';
  for await (const chunk of chunksOf(source)) {
    decoder ??= new TextDecoder(markedEncoding(chunk) ?? UTF8);
    const text = decoder.decode(chunk, { stream: true });
    // The parser takes a `>` in an attribute for the end of the tag, if the closing quote is yet to come.
    const lastTag = text.lastIndexOf('<');
    if (lastTag >= 0) parser.write(rest + text.slice(0, lastTag));
    rest = lastTag >= 0 ? text.slice(lastTag) : rest + text;
  }
  parser.write(rest).end();
}
