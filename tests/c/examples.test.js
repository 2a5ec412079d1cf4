import test from 'ava';

import { PHOTO, SENSOR, VICAP, checkPhoto } from '../support/checks/c-examples.js';

test('the application saves the photo, on the two drivers in C', (t) =>
  checkPhoto(t, [SENSOR, VICAP, PHOTO]));
