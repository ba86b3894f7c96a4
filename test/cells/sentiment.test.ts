import { expect, test } from 'vitest';
import { openLab } from '../support/lab';

const lab = openLab();
const cell = { name: 'mood', kind: 'sentiment', input: 'reviews', text: 'review' };
const REVIEWS = `select ['Awful.', 'Not good', 'A nice pint', 'Superb, wonderful!', null][i % 5 + 1] as review,
  [1, 3, 2, 5, 4][i % 5 + 1] as stars, i // 5 as noise from range(5000) as numbers(i)`;

test('scores every text, and checks it against a rating', async () => {
  await lab.addTable('reviews', REVIEWS);
  const { finding } = await lab.run({ ...cell, rating: 'stars' });
  expect(finding).toMatch(
    /^40% of 5,000 texts read as positive and 40% as negative\. Sentiment agrees with stars strongly/,
  );
  // Two of four ranks are swapped: 1 - 6 × 2 / (4 × 15).
  expect(await lab.row('from mood_summary')).toMatchObject({
    correlation: expect.closeTo(0.8, 9),
    unscored: 1000,
    verdict: 'signal',
  });
  const signs = await lab.rows('select distinct stars, sign(sentiment) as side from mood order by stars');
  expect(signs.map(({ side }) => side)).toEqual([-1, 1, -1, 0, 1]);
});

test('says when it has nothing to do with the rating, and refuses numbers', async () => {
  expect((await lab.run({ ...cell, rating: 'noise' })).finding).toMatch(/says nothing useful about noise/);
  await expect(lab.run({ ...cell, text: 'stars' })).rejects.toThrow(/this needs text/);
});
