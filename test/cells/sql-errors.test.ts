import { expect, test } from 'vitest';
import { openLab } from '../support/lab';

const lab = openLab();
await lab.addTable('wine', 'select 9.5 as alcohol, 2 as "residual sugar"');

test.each([
  ['from wien', 'There is no table "wien". Did you mean "wine"?'],
  ['from am', 'There is no table "am". Add its file, or undo its deletion.'],
  [
    'select alcohol\nfrom wine b\nwhere b.alcohl > 1',
    'Line 3: There is no column "alcohl". Did you mean "alcohol"?',
  ],
  ['select residual from wine', 'There is no column "residual". Did you mean "residual sugar"?'],
  ['select * exclude (alchohol) from wine', 'There is no column "alchohol". Did you mean "alcohol"?'],
  ['select avgg(alcohol) from wine', 'There is no function "avgg". Did you mean "avg"?'],
  ['select w.alcohol from wine', 'There is no table in this query called "w".'],
  [
    'select "IPA" from wine',
    'There is no column "IPA". Text goes in single quotes, and a name with a space in double ones.',
  ],
  ['select 1,\n  2 +* 3 3', expect.stringMatching(/^Line 2: syntax error/)],
])('%s', async (query, message) => {
  await expect(lab.run({ name: 'q', kind: 'sql', query })).rejects.toMatchObject({ message });
});
