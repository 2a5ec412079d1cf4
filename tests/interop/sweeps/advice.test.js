// Every piece of advice, followed.

import test from 'ava';

import { followAdvice } from '../../support/advice/follow.js';
import { loadAdviceCases } from '../../support/advice/index.js';

for (const each of await loadAdviceCases()) {
  test.serial(each.title, (t) => followAdvice(t, each));
}
