import { analyse } from 'chardet';
import type { Question } from '../../storage/import-report';
import { ENCODING_NAMES } from '../labels';
import { quoted } from '../report';
import { joinBytes } from '../source';
import { codePage, UTF8, WESTERN } from './encoding';
import type { EncodingEvidence } from './encoding-evidence';

// A few accented names are too little for letter statistics, but enough to ask which alphabet holds them all.
const WEST = ['äöüß', 'àâçéèêëîïôùûœ', 'áéíóúñü¿¡', 'áâãàçéêíóôõú', 'àèéìòù', 'åäöé', 'æøåé'];
const CENTRAL = ['áčďéěíňóřšťúůýž', 'ąćęłńóśźż', 'áéíóöőúüű', 'áäčďéíĺľňóôŕšťúýž', 'čćđšž', 'ăâîşţ'];
const ALPHABETS: Record<string, string[]> = {
  [WESTERN]: WEST,
  'windows-1250': CENTRAL,
  'iso-8859-2': CENTRAL,
  'windows-1254': ['çğıİöşü'],
  'windows-1257': ['ąčęėįšųūž', 'āčēģīķļņšūž'],
  macintosh: WEST,
};
const OTHER_SCRIPTS = [
  ...['windows-1251', 'koi8-r', 'windows-1253', 'windows-1255', 'windows-1256'],
  ...['gb18030', 'shift_jis', 'euc-kr', 'big5', 'euc-jp'],
];
const PUNCTUATION = /[°µ€£©®™§±×·«»“”„‘’´•–—…\u00a0]|(?<!\p{L}{2})[²³¼½¾ºª](?!\p{L})/gu;
const LEAST_CONFIDENCE = 25;

export interface EncodingVerdict {
  encoding: string;
  question?: Question;
}

/** The share of the characters beyond ASCII that the best of the alphabets explains. */
function fit(text: string, alphabets: string[]): number {
  const letters = text.replace(PUNCTUATION, '').match(/[^\0-\x7f]/g) ?? [];
  const outOfCase = text.match(/\p{Ll}(?![A-Z])\p{Lu}/gu)?.length ?? 0;
  const held = alphabets.map((alphabet) => {
    const both = alphabet + alphabet.toUpperCase();
    return letters.filter((letter) => both.includes(letter)).length;
  });
  return letters.length === 0 ? 1 : (Math.max(...held) - outOfCase) / letters.length;
}

function latinCandidates(sample: Uint8Array): string[] {
  const western = codePage(WESTERN)(sample);
  const westernFit = fit(western, WEST);
  const better = new Map<string, string>();
  for (const [encoding, alphabets] of Object.entries(ALPHABETS)) {
    const text = codePage(encoding)(sample);
    const share = fit(text, alphabets);
    if (share > 0.97 && share > westernFit && !better.has(text))
      better.set(text, text === western ? WESTERN : encoding);
  }
  if (better.size === 0) return [WESTERN];
  // Names from several Western countries can spell Czech by chance, unless they hold what no Western word does.
  const isReadable = !/[\x80-\x9f]|\p{L}[^\0-\x7f\p{L}‘’´–—…\u00a0]\p{L}/u.test(western);
  const distinct = new Set(western.match(/[^\0-\x7f]/g)).size;
  return isReadable && distinct < 5 ? [...new Set([...better.values(), WESTERN])] : [...better.values()];
}

/** A wrong code page gives symbols, capitals within words, or a jumble of scripts. */
function isPlausible(text: string): boolean {
  const faults =
    text.match(/[\ufffd\ue000-\uf8ff\u2500-\u25a0\x80-\x9f]|(?![a-z])\p{Ll}\p{Lu}|[À-ÿ]/gu)?.length ?? 0;
  return faults <= 0.01 * text.length;
}

function scriptCandidates(sample: Uint8Array): string[] {
  const guesses = analyse(sample).map(({ name, confidence }) => ({
    encoding: name.toLowerCase().replace('iso-8859-7', 'windows-1253').replace('iso-8859-8', 'windows-1255'),
    confidence,
  }));
  const confidence = (encoding: string) =>
    guesses.find((guess) => guess.encoding === encoding)?.confidence ?? 0;
  const ranked = OTHER_SCRIPTS.filter((encoding) => isPlausible(codePage(encoding)(sample)));
  ranked.sort((a, b) => confidence(b) - confidence(a));
  const [best = 0, next = 0] = ranked.map(confidence);
  const isSure =
    sample.length > 100 && (ranked.length === 1 || (best >= LEAST_CONFIDENCE && best >= 1.5 * next));
  return isSure ? ranked.slice(0, 1) : [...ranked, WESTERN];
}

/** In Latin scripts accented letters stand among plain ones. In the others they make whole words. */
function isLatin(sample: Uint8Array): boolean {
  const runs = codePage(WESTERN)(sample).match(/[^\0-\x7f]+/g) ?? [];
  const inWords = runs.filter((run) => run.length > 3).join('').length;
  return (
    inWords < 0.3 * runs.join('').length && !/(?:[\x81-\x83\u201a\u0192].){3}/.test(codePage(WESTERN)(sample))
  );
}

/** Decides the encoding of a file that has no mark. `usual` is that of the table that it is added to. */
export function chooseEncoding(
  { wellFormed, stray, samples }: EncodingEvidence,
  usual?: string,
): EncodingVerdict {
  if (stray <= wellFormed) return { encoding: UTF8 };
  if (usual && !usual.startsWith('utf-')) return { encoding: usual };
  const sample = joinBytes(samples.flatMap((piece) => [piece, Uint8Array.of(32)]));
  const candidates = isLatin(sample) ? latinCandidates(sample) : scriptCandidates(sample);
  const encoding = candidates[0]!;
  if (candidates.length === 1) return { encoding };
  const telling = samples.find((piece) => codePage(encoding)(piece) !== codePage(candidates[1]!)(piece));
  const choices = candidates.map((candidate) => ({
    label: `${quoted(codePage(candidate)(telling ?? sample), 30)} in ${ENCODING_NAMES[candidate]}`,
    options: { encoding: candidate },
  }));
  const text = 'The file is not in UTF-8, and fits more than one encoding. Which of these reads right?';
  return { encoding, question: { text, choices } };
}
