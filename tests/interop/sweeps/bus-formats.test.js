import test from 'ava';
import * as rk from 'camboard';

import { checkBusFormats } from '../../support/checks/bus-formats.js';

test('the sensor is set to whichever bus format the fourcc needs, and set back', (t) =>
  checkBusFormats(t, [
    'nv61',
    'YUYV',
    'VYUY',
    'RGB565',
    'RGBR',
    'BA81',
    'GRBG',
    rk.V4L2_PIX_FMT_NV21,
  ]));
