import test from 'ava';

import { quote } from '../../dist/util/text.js';

test('a quoted text is cut after 200 characters, and marked only if it was cut', (t) => {
  const longest = 'a'.repeat(200);

  t.is(quote(longest), `"${longest}"`);
  t.is(quote(`${longest}b`), `"${longest}..."`);
});
