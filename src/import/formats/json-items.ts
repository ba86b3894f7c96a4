import { formatCount } from '../../lib/format';
import { checkSize, LIMITS } from '../limits';

/** The text of one value, and the line on which it starts. */
export interface Item {
  text: string;
  line: number;
}

const LF = 10;
const QUOTE = 34;
const COMMA = 44;
const BACKSLASH = 92;
const isOpening = (code: number) => code === 91 || code === 123;
const isClosing = (code: number) => code === 93 || code === 125;

export interface Splitter {
  push(text: string): Item[];
  end(): Item[];
}

/** For JSON Lines. A broken line spoils no other. */
export function lineSplitter(): Splitter {
  let [rest, line] = ['', 0];
  const items = (lines: string[]) =>
    lines.map((text) => ({ text, line: ++line })).filter(({ text }) => text.trim());
  return {
    push(text) {
      const lines = (rest + text).split(/\r\n|\n|\r(?!$)/);
      rest = lines.pop()!;
      checkSize(`Line ${formatCount(line + lines.length + 1)}`, rest.length, LIMITS.rowBytes);
      return items(lines);
    },
    end: () => items([rest]),
  };
}

/** For one long array, whose items are handed out as they complete. */
export function arraySplitter(): Splitter {
  let [pending, depth, line, itemLine] = ['', 0, 1, 0];
  let [inString, isEscaped, isClosed] = [false, false, false];
  return {
    push(text) {
      const items: Item[] = [];
      let start = 0;
      for (let at = 0; at < text.length; at++) {
        const code = text.charCodeAt(at);
        if (code === LF) line++;
        if (inString) {
          inString = isEscaped || code !== QUOTE;
          isEscaped = !isEscaped && code === BACKSLASH;
        } else if (code <= 32) continue;
        else if (isClosed)
          throw new Error(`There is more after the end of the JSON array, on line ${formatCount(line)}.`);
        else if (depth === 0) [depth, start] = [1, at + 1];
        else if (depth === 1 && (code === COMMA || isClosing(code))) {
          if (itemLine > 0) items.push({ text: pending + text.slice(start, at), line: itemLine });
          [pending, start, itemLine, isClosed] = ['', at + 1, 0, code !== COMMA];
        } else {
          itemLine ||= line;
          inString = code === QUOTE;
          depth += isOpening(code) ? 1 : isClosing(code) ? -1 : 0;
        }
      }
      pending += text.slice(start);
      checkSize(`The item on line ${formatCount(itemLine)}`, pending.length, LIMITS.rowBytes);
      return items;
    },
    end() {
      if (isClosed) return [];
      throw new Error(
        `The JSON ends in the middle, on line ${formatCount(line)}. Download or save it again.`,
      );
    },
  };
}

/** `JSON.parse`, but a whole number too long for a double stays text. */
export function parseExactly(text: string): unknown {
  if (!/\d{16}/.test(text)) return JSON.parse(text);
  const guard = (token: string) =>
    /^-?\d+$/.test(token) && !Number.isSafeInteger(+token) ? `"${token}"` : token;
  return JSON.parse(text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g, guard));
}
