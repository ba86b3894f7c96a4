import { expect, test } from 'vitest';
import { describeCluster } from '../../../src/cells/cluster/describe';

test.each([
  [['Color', 'ABV', 'IBU', 'OG'], [0.8, 1.5, 1.1, 0.5], 'strong, bitter, dark'],
  [['Alcohol_Content', 'abv (%)', 'pH'], [-1, -0.9, 2.5], 'very high pH, light'],
  [['colour_of_label', 'density'], [1, -0.6], 'high colour_of_label, low density'],
  [['ABV'], [0.3], 'close to the average'],
])('describes %j', (names, contrast, description) => {
  expect(describeCluster(names, contrast)).toBe(description);
});
