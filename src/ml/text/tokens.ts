import type { TextColumn } from './column';

const UNSPACED = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]`;
const LETTER = String.raw`(?:(?!${UNSPACED})[\p{L}\p{N}]\p{M}*)`;
/** A word, with any apostrophes inside it. In scripts without spaces, each character stands for a word. */
const WORD = new RegExp(String.raw`${UNSPACED}\p{M}*|${LETTER}+(?:'${LETTER}+)*`, 'gu');
const CLAUSE_END = /[.,;:!?()\n。、]/;
/** A `Map` holds 2^24 entries at most, and memory runs short well before. */
const MOST_TERMS = 6_000_000;

/** A text's words in lower case, clause by clause. */
export function clausesOf(text: string): string[][] {
  const plain = text.normalize('NFKC').toLowerCase().replaceAll('’', "'");
  return plain.split(CLAUSE_END).map((clause) => clause.match(WORD) ?? []);
}

/** Collects texts, one after another, as their words and (with `pairs`) neighbouring words. */
export function textCollector(name: string, pairs: boolean) {
  const known = new Map<string, number>();
  const starts = [0];
  let ids = new Uint32Array(1024);
  let count = 0;

  function addTerm(term: string): void {
    let id = known.get(term);
    if (id === undefined) known.set(term, (id = known.size));
    if (id >= MOST_TERMS) {
      throw new Error(`${name} holds too many different words. Switch word pairs off, or use fewer rows.`);
    }
    if (count === ids.length) ids = doubled(ids);
    ids[count++] = id;
  }

  return {
    add(text: string | null): void {
      for (const words of clausesOf(text ?? '')) {
        words.forEach((word, at) => {
          addTerm(word);
          if (pairs && at > 0) addTerm(`${words[at - 1]} ${word}`);
        });
      }
      starts.push(count);
    },
    finish(): TextColumn {
      return {
        kind: 'text',
        name,
        pairs,
        terms: [...known.keys()],
        starts: new Uint32Array(starts),
        ids: ids.slice(0, count),
      };
    },
  };
}

function doubled(ids: Uint32Array): Uint32Array<ArrayBuffer> {
  const larger = new Uint32Array(2 * ids.length);
  larger.set(ids);
  return larger;
}
