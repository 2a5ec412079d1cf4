// Every form, saved in every way, gives the same writes. Damage to one never hangs or crashes.

import test from 'ava';
import fc from 'fast-check';

import { FORMS, OV5640, OV7670, pairsOf } from '../../support/table-forms.js';
import { read, writesOf } from '../../support/tables.js';

const SAVINGS = {
  'with a BOM and CRLF': (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`,
  'with CR alone': (text) => text.replaceAll('\n', '\r'),
  'in UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'in big-endian UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'in capitals': (text) => text.replace(/0x[\da-f]+/g, (number) => number.toUpperCase()),
  'with trailing spaces': (text) => text.replaceAll('\n', ' \t\n'),

  // The second bytes of these GBK characters are a brace and a backslash.
  'with GBK comments': (text) =>
    Buffer.from(
      text.replace(/ set$|30 fps$/gm, ' \xb3\x7d\xd5\x5c'),
      text.includes('²') ? 'utf8' : 'latin1',
    ),
};

for (const [form, save] of Object.entries(FORMS)) {
  test(`${form}: the same writes, however it is saved`, async (t) => {
    for (const chip of [OV7670, OV5640]) {
      for (const [how, change] of Object.entries({ plain: (text) => text, ...SAVINGS })) {
        const table = await read(change(save(chip)), chip.sensor);

        t.deepEqual(writesOf(table), pairsOf(chip), `${chip.sensor} ${how}`);
        t.deepEqual(table.remarks, []);
      }
    }
  });
}

const SCRAPS = [
  ...'{}[](),;=#"\'\\\n\t -$x09',
  '/*',
  '//',
  '#if',
  '#define A A(',
  '0x',
  '\0',
  '@@',
];

test('a damaged file is read, or refused with its name', async (t) => {
  const edit = fc.tuple(fc.nat(), fc.nat(12), fc.constantFrom(...SCRAPS, ''));
  const damage = fc.asyncProperty(
    fc.constantFrom(...Object.keys(FORMS)),
    fc.array(edit, { minLength: 1, maxLength: 4 }),
    async (form, edits) => {
      let text = FORMS[form](OV7670);

      for (const [place, length, scrap] of edits) {
        const at = place % text.length;
        text = text.slice(0, at) + scrap + text.slice(at + length);
      }
      await read(text).catch((error) => {
        if (!/^t(:\d+)?: /.test(error.message)) throw error;
      });
    },
  );

  await t.notThrowsAsync(
    fc.assert(damage, { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 600) }),
  );
});
