// The known traps of the OV2640, the OV7670 and the OV7725, each in a table that is otherwise right.

import { join } from 'node:path';

import test from 'ava';

import { boot, captureAll, folderWith } from '../../support/boards.js';
import { listen } from '../../support/doctor.js';

const RIGHT = {
  ov2640: 'ff=01 12=40 3d=38 ff=00 c0=64 c1=4b 51=c8 52=96 55=00 5a=28 5b=1e 86=3d 05=00 e0=00',
  ov7670: '3a=04 b0=84 0c=04 3e=1a 72=22',
  ov7725: '11=01 12=40 29=28 2c=3c 65=2f',
};

const TRAPS = [
  ['ov2640', 'e0=04', /RESETS.DVP \(0xe0\) is 0x1/],
  ['ov2640', '05=01', /DSP is bypassed/],
  ['ov2640', 'ff=01 12=00', /reads out 1600x1200, and the DSP expects 800x600/],
  ['ov2640', '53=10', /window of 800x600 at 16,0 does not fit/],
  ['ov2640', '50=1b', /only shrinks, and is to make 160x120 of 100x75/],
  ['ov2640', 'd3=40', /PCLK is too slow to send a row/],
  ['ov2640', 'ff=01 3d=34', /PLL is not set as is usual/],
  ['ov2640', 'ff=01 04=68', /bits 6 and 4 of 0x04 together/],
  ['ov2640', '7c=00 7d=02 7c=03 7d=68 7c=00 7d=04', /has since turned it off/],
  ['ov7670', '11=01', /halves the frame rate/],
  ['ov7670', '11=c0 6b=4a', /clock runs at 96 MHz/],
  ['ov7670', '12=04', /GRB 4:2:2/],
  ['ov7670', '12=04 40=10', /limited to the range/],
  ['ov7670', 'b0=00', /0xb0 is not 0x84/],
  ['ov7670', '3e=19', /squeezed to the left/],
  ['ov7670', '17=13 18=63', /stops at column 792/],
  ['ov7670', '3e=00 12=20', /CIF preset makes 352 columns, and the window lets 320 out/],
  ['ov7670', '55=ff', /not two's complement/],
  ['ov7670', '3b=80', /night mode/],
  ['ov7725', 'b0=84', /suit the ov7670/],
  ['ov7725', '65=00', /top left 160x120 of 320x240/],
  ['ov7725', '17=23', /columns 140 to 460, and this readout has 252 to 572/],
  ['ov7725', '11=80', /clock runs at 96 MHz/],
  ['ov7725', '64=ff a6=06', /doubles it/],
  ['ov7725', '0e=f5', /night mode/],
];

async function diagnose(t, sensor, writes) {
  const rows = `${RIGHT[sensor]} ${writes}`.trim().replaceAll(' ', '\n');
  const dir = await folderWith(t, { t: rows });
  const board = await boot({ sensor, table: `${join(dir, 't')}#:hex`, heap: '8M' });
  const heard = listen(board);

  await captureAll(board).catch(() => {});
  return heard.all.map(({ message }) => message).join('\n');
}

for (const sensor of Object.keys(RIGHT)) {
  test(`${sensor}: a right table is quiet`, async (t) => t.is(await diagnose(t, sensor, ''), ''));
}

for (const [sensor, writes, message] of TRAPS) {
  test(`${sensor}: ${writes}`, async (t) => t.regex(await diagnose(t, sensor, writes), message));
}

test("a frame that comes before a driver's table is done is not held against it", async (t) => {
  const board = await boot({ sensor: 'ov7670', os: 'rkos' });

  await captureAll(board);
  t.deepEqual(board.diagnoses, []);
});
