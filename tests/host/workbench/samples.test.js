import test from 'ava';

import { describeSamples } from '../../../dist/host/workbench/page/samples.js';

// Each byte holds its own offset. The frame is 4x2, and a row is 16 bytes.
const data = Uint8Array.from({ length: 64 }, (_, offset) => offset);

const AT_3_1 = {
  NV12: 'Y 19  U 34  V 35',
  NV21: 'Y 19  U 35  V 34',
  NV16: 'Y 19  U 50  V 51',
  UYVY: 'Y 23  U 20  V 22',
  YVYU: 'Y 22  U 23  V 21',
  GREY: 'Y 19',
  BA81: 'raw R 19',
  GB10: `raw G ${22 + 256 * 23}`,
  RGBP: '0x16 0x17',
  JPEG: '',
};

for (const [format, text] of Object.entries(AT_3_1)) {
  test(`the page finds a pixel's samples in ${format}`, (t) => {
    t.is(describeSamples({ format, data, width: 4, height: 2, bytesPerLine: 16 }, 3, 1), text);
  });
}
