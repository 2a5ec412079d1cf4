import test from 'ava';

import { PHOTO, SENSOR, VICAP, checkPhotoCommand } from '../support/checks/c-examples.js';

test('the application saves the photo, on the two drivers in C', (t) =>
  checkPhotoCommand(t, [SENSOR, VICAP, PHOTO]));
