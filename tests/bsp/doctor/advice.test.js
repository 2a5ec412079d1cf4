// A sample of the advice, followed. The sweep in tests/interop follows all of it.

import test from 'ava';

import { followAdvice } from '../../support/advice/follow.js';
import { loadAdviceCases } from '../../support/advice/index.js';

const SAMPLED_CODES = [
  'buffers-starved',
  'damaged-frame-delivered',
  'short-line',
  'uneven-blocks',
  'wait-timed-out',
];

const cases = await loadAdviceCases();

for (const code of SAMPLED_CODES) {
  const sample = cases.find((each) => each.code === code);
  test(`the advice for ${code} works`, (t) => followAdvice(t, sample));
}
