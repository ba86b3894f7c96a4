import { expect, test } from 'vitest';
import { encodeAs, read } from './read';

const fileOf = (names) => `name,n\n${names.map((name, at) => `${name},${at}\n`).join('')}`;
const NAMES = ['Kölsch', 'Bière de Garde', '“Plain” – 5 €'];

test.each([
  ['utf-8', (text) => text],
  ['utf-16le', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['utf-16le', (text) => Buffer.from(text, 'utf16le')],
  ['utf-16be', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ['utf-16be', (text) => Buffer.from(text, 'utf16le').swap16()],
  ['windows-1252', (text) => encodeAs('windows-1252', text)],
])('%s is recognised', async (encoding, encode) => {
  const table = await read(encode(fileOf(NAMES)));
  expect(table).toMatchObject({
    names: ['name', 'n'],
    detected: { encoding },
    question: undefined,
    warnings: [],
  });
  expect(table.column('name')).toEqual(NAMES);
});

test.each([
  ['windows-1252', ['Tuborg Grøn', 'Ærø', 'São João', 'Cerveza Añeja', '20 °C']],
  ['windows-1252', ['Crème brûlée']],
  ['windows-1250', ['Plzeňský Prazdroj', 'Budějovický Budvar', 'Černá Hora', 'Třeboň', 'Žatec']],
  ['windows-1250', ['Żywiec', 'Łomża', 'Książęce']],
  ['windows-1254', ['Şişli', 'Kadıköy', 'Muğla', 'İzmir']],
  [
    'windows-1251',
    [
      'Жигулёвское светлое пиво',
      'Балтика крепкое',
      'Очаково специальное',
      'Сибирская корона классическое',
      'Старый мельник из бочонка мягкое',
    ],
  ],
])('%s is told from its neighbours by %j', async (encoding, names) => {
  const table = await read(encodeAs(encoding, fileOf(names)));
  expect([table.question, table.column('name')]).toEqual([undefined, names]);
});

test.each([
  ['Пиво', encodeAs('windows-1251', 'Пиво')],
  ['Kölsch', encodeAs('macintosh', 'Kölsch')],
  ['啤酒', Uint8Array.of(0xc6, 0xa1, 0xbe, 0xc6)],
  ['ビール', Uint8Array.of(0x83, 0x72, 0x81, 0x5b, 0x83, 0x8b)],
])('with only %s to go by, it asks, and one answer reads right', async (name, bytes) => {
  const file = new Blob(['name,n\n', bytes, ',1\n']);
  const { question } = await read(file);
  const choice = question.choices.find(({ label }) => label.includes(name));
  expect(await read(file, choice.options)).toMatchObject({ rows: [[name, 1]], question: undefined });
});

test('the first byte beyond ASCII may come late, in another part', async () => {
  const file = encodeAs('windows-1252', fileOf([...Array(60_000).fill('Pilsner'), 'Kölsch']));
  const table = await read(file, {}, { stretchBytes: 200_000, readerCount: 2 });
  expect([table.detected.encoding, table.rows.at(-1)]).toEqual(['windows-1252', ['Kölsch', 60_000]]);
});

test('one stray byte in UTF-8 spoils nothing, and is reported', async () => {
  const table = await read(new Blob(['name,n\nKölsch,1\nBière ', Uint8Array.of(0xe9), 'pée,2\n']));
  expect(table.column('name')).toEqual(['Kölsch', 'Bière épée']);
  expect(table.warnings).toEqual([expect.stringMatching(/1 byte that UTF-8 does not allow/)]);
});
