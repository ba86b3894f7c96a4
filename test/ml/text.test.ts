import { expect, test } from 'vitest';
import { indices } from '../../src/lib/arrays';
import { ALGORITHMS } from '../../src/ml/settings';
import { sentimentOf } from '../../src/ml/text/sentiment';
import { clausesOf } from '../../src/ml/text/tokens';
import { learnVocabulary, matchText, weighWords } from '../../src/ml/text/vocabulary';
import { Random } from '../../src/stats/random';
import { expectClose, frameOf, problemOf, study } from './support';

test('words are found in any script', () => {
  expect(clausesOf('Crème BRÛLÉE isn’t Kölsch; пиво बियर 啤酒 ＩＰＡ 🍺')).toEqual([
    ['crème', 'brûlée', "isn't", 'kölsch'],
    ['пиво', 'बियर', '啤', '酒', 'ipa'],
  ]);
  expect(clausesOf('Ko\u0308lsch')).toEqual([['kölsch']]);
});

test('word pairs do not cross punctuation', () => {
  const [{ terms }] = frameOf({ notes: { text: ['Dark fruit, oak'] } }).columns;
  expect(terms).toEqual(['dark', 'fruit', 'dark fruit', 'oak']);
});

test('TF-IDF agrees with scikit-learn', () => {
  const text = ['dark dark malt', 'dark hops', 'hops malt hops lemon', 'dark'];
  const [column] = frameOf({ notes: { text, pairs: false } }).columns;
  const vocabulary = learnVocabulary(column, indices(4), 10, true);
  const { columns, values } = weighWords([matchText(column, vocabulary)], indices(4));
  expect([...columns].map((place) => vocabulary.terms[place]).join(' ')).toBe(
    'dark malt dark hops hops malt dark',
  );
  expectClose(values, [0.850816, 0.525464, 0.629228, 0.777221, 0.894427, 0.447214, 1], 1e-6);
});

test.each(ALGORITHMS)('%s learns from text, and the telling words are found', async (algorithm) => {
  const random = new Random(3);
  const y = Array.from({ length: 400 }, () => random.below(2));
  const filler = () => Array.from({ length: 5 }, () => `w${random.below(40)}`).join(' ');
  const text = y.map((good) => `${filler()}. ${good ? 'superb' : 'stale'}`);
  const problem = problemOf({ notes: { text } }, y, algorithm === 'linear' ? 0 : 2);
  const { findings } = await study(problem, { algorithm, settings: { trees: 10, epochs: 20 } });
  expect(findings.reason).toBe('clear');
  expect(findings.words.find(({ label }) => label === 0).word).toBe('stale');
});

test('sentiment follows the lexicon, and negation turns it within its clause', () => {
  const scoreOf = (text) => sentimentOf(text).score;
  expect(sentimentOf('A good beer')).toEqual({ score: 3 / Math.sqrt(9 + 15), words: 1 });
  expect(scoreOf('This isn’t very good')).toBeLessThan(0);
  expect(scoreOf('Not bad at all')).toBeGreaterThan(0);
  expect(scoreOf('No head. Good though')).toBe(scoreOf('good'));
  expect(scoreOf('Not strong but good')).toBeGreaterThan(0);
  expect(sentimentOf('constructor pours amber')).toEqual({ score: 0, words: 0 });
});

test.each([
  'Smells like wet cardboard and butter with obvious oxidation',
  'Tastes like vinegar',
  'Corked',
  'Light-struck',
  'No head, oxidised',
  'No head and skunky',
  'No diacetyl but oxidised',
  'No head. Diacetyl or DMS',
  "Can't get past the oxidation",
])('an off-flavour counts against a drink: %s', (text) => {
  expect(sentimentOf(text).score).toBeLessThan(0);
});

test.each([
  'No oxidation',
  'No obvious signs of any oxidation',
  'No diacetyl, DMS or oxidation',
  'Without much alcohol heat or astringency',
  "I don't pick up any cork taint",
  'Zero off-flavours',
  'Free of oxidation',
  'Diacetyl-free',
  'Oxidation is not present',
])('an off-flavour that is denied counts for it: %s', (text) => {
  expect(sentimentOf(text).score).toBeGreaterThan(0);
});

test('a flavour that a style aims for is no fault', () => {
  expect(sentimentOf('Tastes like peanut butter, banana and clove')).toEqual({ score: 0, words: 0 });
});

// The valences are those of AFINN-165.
test.each([
  ['Damn good', 4],
  ['I can’t stand it', -3],
  ["I don't like it", -2],
  ['It does not work', -3],
  ['not good', -2],
  ['A once-in-a-lifetime pour', 3],
  ['not fed up', 1.5],
])('a phrase counts once, in place of its words: %s', (text, valence) => {
  expect(sentimentOf(text)).toEqual({ score: valence / Math.sqrt(valence ** 2 + 15), words: 1 });
});

test('a phrase without a valence silences its words, and none spans two clauses', () => {
  expect(sentimentOf('kind of amber').words).toBe(0);
  expect(sentimentOf('Damn, good').words).toBe(2);
});
