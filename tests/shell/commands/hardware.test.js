import test from 'ava';
import * as rk from 'camboard';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';

import { SYSTEMS, bootShell } from '../../support/boards.js';
import { fromSharp, landscape, meanError, sharpOf } from '../../support/oracles.js';

const scene = rk.stillScene(landscape());

for (const os of SYSTEMS) {
  test(`${os}: the I2C tools find a chip once it is powered`, async (t) => {
    const { run, fail } = await bootShell(t, { os });
    t.notRegex(await run('i2cdetect -y 0'), /3c/);
    t.regex(await fail('i2cget i2c0 0x3c 0xf0'), /no ACK from address 0x3c/);

    await run('camera power on');
    t.regex(await run('i2cdetect i2c_0'), /\n30: (-- ){12}3c -- -- --\n/);
    t.is(
      await run('i2cget -y -f i2c-0 0x3c 0xf0', 'i2cget 0 60 0360 w', 'i2cget 0 0x3c 0xf7 i 2'),
      '0x21\n0x4521\n0x05 0x81\n',
    );

    await run('camera power off');
    await fail('i2cget i2c0 0x3c 0xf0');
  });
}

test('i2cset writes bytes, words, blocks and masked bits', async (t) => {
  const { run } = await bootShell(t);
  await run(
    'camera power on',
    'i2cset 0 0x3c 0x40 0x41',
    'i2cset 0 0x3c 0x41 0x4342 w',
    'i2cset 0 0x3c 0x43 1 2 i',
  );

  t.is(await run('i2cset -m 0x0f -r 0 0x3c 0x44 0xfe b'), 'wrote 0x0e, read back 0x0e\n');
  t.regex(await run('i2cdump -r 0x40-0x45 0 0x3c'), /\n40: 41 42 43 01 0e 00 +ABC\?\?\.\n$/);
  t.is((await run('i2cdump 0 0x3c i')).split('\n').length, 18);
});

test('i2ctransfer joins messages, and fills data from its suffixes', async (t) => {
  const { run } = await bootShell(t, { sensor: 'ov5640' });
  await run('camera power on');

  t.is(await run('i2ctransfer i2c0 w2@0x3c 0x30 0x0a r2'), '0x56 0x40\n');
  t.is(await run('i2ctransfer -y 0 w5@0x3c 0x36 0 0xfe+ w2 0x36 0= r1 r2'), '0xfe\n0xff 0x00\n');
});

const REFUSALS = {
  'i2cget i2c1 0x3c 0': /the bus must be i2c0/,
  'i2cget 0 0x80 0': /in 7 bits/,
  'i2cget 0 0x3c 0x300a': /i2ctransfer sends wider ones/,
  'i2cget -z 0 0x3c': /a flag must be/,
  'i2cset 0 0x3c 1 2 3': /need the mode i/,
  'i2cset 0 0x3c': /^Usage: i2cset/,
  'i2ctransfer 0 r1': /needs an address/,
  'i2ctransfer 0 w2@0x3c 1 r1': /needs 2 bytes of data, and has 1/,
  'i2ctransfer 0 w1@0x3c 1 2': /a message must be such as/,
  'devmem 0x10': /bus fault at 0x00000010/,
  'devmem 0x41120000 5': /the width, which comes before a value, must be 32/,
  'pin vdd': /pwdn, reset, dovdd, avdd or dvdd/,
  'mclk 24': /from 100kHz to 100MHz/,
  'dvp --xml': /must be --json/,
  'camera zoom': /list, modes, set, ctrl or power/,
  'camera set --size=big': /such as 640x480/,
  'camera set --format=JPEG': /the gc2145 cannot give JPEG: use NV12/,
  'camera set --format=Y8_1X8': /the gc2145 sends UYVY8_2X8/,
  'camera set --fps=500': /not 500/,
  'camera power up': /on or off/,
  'scene nothing.png': /no such file/,
  'scene ../photo.png': /out of the board's folder/,
};

test('bad words get one line', async (t) => {
  const { run, fail } = await bootShell(t);

  for (const [line, cause] of Object.entries(REFUSALS)) {
    const output = await fail(line);
    t.regex(output, cause);
    t.is(output.split('\n').length, 2, line);
  }
  t.is(await run('camera list'), 'sensor_0  gc2145  i2c0 0x3c  800x600 UYVY8_2X8 20 fps\n');
});

test('pins, supplies and the clock can be worked by hand', async (t) => {
  const { run, fail } = await bootShell(t);
  t.is(await run('mclk', 'pin reset', 'pin avdd'), 'off\n0\n1\n');

  await run('mclk 12MHz', 'pin pwdn 0', 'pin reset 1', 'i2cget 0 0x3c 0xf0');
  t.is(await run('mclk'), '12000000\n');

  for (const [spoil, mend] of [
    ['pin avdd 0', 'pin avdd 1'],
    ['mclk off', 'mclk 24e6'],
  ]) {
    await fail(`${spoil}\ni2cget 0 0x3c 0xf0`);
    await run(mend, 'i2cget 0 0x3c 0xf0');
  }
  t.is(await run('devmem 0x41120000 32 0xffffffff', 'devmem 0x41120000'), '0x0000F007\n');
});

test('camera set takes a fourcc or a bus format, and keeps what it is not told', async (t) => {
  const { run } = await bootShell(t, { sensor: 'ov5640' });

  t.is(await run('camera set --size=319x240 --fps 15'), '320x240 UYVY8_2X8 15 fps\n');
  t.is(await run('camera set --format=rgb565'), '320x240 RGB565_2X8_LE 15 fps\n');
  t.is(await run('camera set --format=0x2008'), '320x240 YUYV8_2X8 15 fps\n');
});

test('a rate that a driver reports at its limit is taken back', async (t) => {
  const { run } = await bootShell(t);

  t.regex(
    await run('camera set --size=64x64 --fps=120', 'camera set --format=YUYV'),
    /120\.\d+ fps\n$/,
  );
});

const MID_STREAM = {
  gc2145: {
    mirror: 'i2cset i2c0 0x3c 0x17 0x15',
    swapChroma: 'i2cset i2c0 0x3c 0x84 0x01',
    halveClock: 'i2cset i2c0 0x3c 0xfa 0x11',
  },
  ov5640: {
    mirror: 'i2ctransfer i2c0 w3@0x3c 0x38 0x21 0x01',
    swapChroma: 'i2ctransfer i2c0 w3@0x3c 0x43 0x00 0x33',
    halveClock: 'i2ctransfer i2c0 w3@0x3c 0x31 0x08 0x02',
  },
};

for (const [sensor, lines] of Object.entries(MID_STREAM)) {
  test(`${sensor}: registers, controls and the scene change the next frames in mid-stream`, async (t) => {
    const { board, run } = await bootShell(t, { sensor, scene });
    const frames = rk.captureFrames(board, { width: 320, height: 240, fps: 20, count: Infinity });
    const next = async () => (await frames.next()).value;
    const picture = (frame) => rk.toPicture(board, frame);

    async function after(line) {
      await run(line);
      await next();
      return next();
    }

    const plain = await next();
    const mirrored = await after(lines.mirror);
    t.true(
      meanError(await picture(mirrored), await fromSharp(sharpOf(await picture(plain)).flop())) < 1,
    );

    const swapped = await after(lines.swapChroma);
    t.deepEqual([...swapped.data.subarray(76800, 76802)].reverse(), [
      ...mirrored.data.subarray(76800, 76802),
    ]);

    const slow = await after(lines.halveClock);
    t.true(Math.abs((await next()).timestamp - slow.timestamp - 100) <= 1);
    t.regex(await run('dvp'), /busFormat=VYUY8_2X8 fps=10/);

    await after('camera ctrl mirror=off brightness=-100');
    t.true(Math.abs((await after('scene bars')).data[0] - 155) <= 1);
    await frames.return();
  });
}

test('i2cload keeps the unmasked bits of a chip that sends the register number first', async (t) => {
  const { dir, run } = await bootShell(t, { sensor: 'vvl6410' });

  await writeFile(join(dir, 'regs.h'), '{0x21, 0x50, 0xff}, {0x21, 0x03, 0x0f},');
  await run('camera power on', 'i2cload regs.h#:reg,val,mask');

  t.is(await run('i2ctransfer i2c0 w1@0x10 0x21 r2'), '0x21 0x53\n');
});
