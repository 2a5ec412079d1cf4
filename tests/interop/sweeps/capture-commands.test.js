// v4l2-ctl, meteor_test and cpia2_test.

import { readFile, readdir } from 'node:fs/promises';
import { join } from 'node:path';

import test from 'ava';
import * as rk from 'camboard';

import { bootShell, scratchFolder } from '../../support/boards.js';
import { ROOT, runProgram } from '../../support/cli.js';
import {
  fromSharp,
  landscape,
  meanError,
  paint,
  readPicture,
  sharpOf,
} from '../../support/oracles.js';

const photo = landscape(640, 480);
const scene = rk.stillScene(photo);
const squeezed = (width, height) =>
  fromSharp(sharpOf(photo).resize(width, height, { fit: 'fill' }));

test('v4l2-ctl sets before it gets, whatever the order of its options', async (t) => {
  const { run } = await bootShell(t, { sensor: 'ov5640', os: 'rkos' });
  const output = await run(
    'v4l2-ctl -d /dev/video0 -VP -C hue -v width=1300,height=720,pixelformat=nv12 -p 15 -c hue=-5 -c contrast=50 -l',
  );

  t.regex(
    output,
    /chose 1280x720.*1280\/720.*'NV12'.*15\.000 \(15\/1\).*hue: -5\n.*contrast 0x00980901 .*value=50\n/s,
  );
  t.regex(
    await run('v4l2-ctl --list-formats-ext'),
    /\[0\]: 'YUYV'.*Size: Discrete 640x480\n\t+Interval: Discrete 0\.0\d\ds/s,
  );
  t.regex(await run('v4l2-ctl --info'), /Driver name +: dcam/);
});

test('v4l2-ctl streams PAL from the decoder', async (t) => {
  const { run, dir } = await bootShell(t, { sensor: 'tvp5150', signal: 'pal' });

  t.regex(
    await run('v4l2-ctl -s pal --stream-mmap=5 --stream-count 6 --stream-to v.y4m'),
    /6 frames of 720x576.* 25\.0 fps/,
  );
  t.regex(await readFile(join(dir, 'v.y4m'), 'latin1'), /^YUV4MPEG2 W720 H576 F25:1 It .*LIMITED/);
});

for (const [mode, format] of [
  ['read', 'rgb16'],
  ['single', 'rgb24'],
  ['continuous', 'yuv_packed'],
  ['ring', 'yuv_planar'],
]) {
  test(`meteor_test ${mode} saves ${format} as pictures of the scene`, async (t) => {
    const { run, dir } = await bootShell(t, { sensor: 'tvp5150', scene });

    t.regex(
      await run(
        `meteor_test ${mode} --size=200x100 --format=${format} --count=6 --stream-to=m.png`,
      ),
      /frames 6, even fields 6/,
    );
    t.true(meanError(await readPicture(join(dir, 'm-0006.png')), await squeezed(200, 100)) < 3.5);
  });
}

test('the first meteor example writes a PPM of the scene', async (t) => {
  const cwd = await scratchFolder(t);
  await sharpOf(photo).toFile(join(cwd, 'photo.png'));
  await runProgram(process.execPath, [join(ROOT, 'examples', 'meteor-ppm.js'), 'photo.png'], {
    cwd,
  });

  const file = await readFile(join(cwd, 'rgb24.ppm'));
  const picture = paint(400, 300, (x, y) =>
    [0, 1, 2].map((at) => file[15 + 3 * (400 * y + x) + at]),
  );
  t.deepEqual([file.length, file.toString('latin1', 0, 15)], [360015, 'P6\n400\n300\n255\n']);
  t.true(meanError(picture, await squeezed(400, 300)) < 1.6);
});

test('cpia2_test reads and writes registers, and captures', async (t) => {
  const { run } = await bootShell(t, { usb: 'stv0672', sensor: 'vvl6410' });

  t.regex(await run('cpia2_test info'), /stv0672 +vvl6410 +USB 0553:0100/);
  t.is(await run('cpia2_test write vp 0x25 1 0x22', 'cpia2_test read 2 0x25 2'), '0x01 0x22\n');
  t.regex(
    await run('cpia2_test capture --size=176x144 --fps=12.5 --count=6'),
    /6 frames of 176x144.* 12\.5 fps/,
  );
});

const MISTAKES = [
  [{}, 'v4l2-ctl --stream-mmap --stream-to=x.yuv', /needs --stream-count/],
  [{}, 'v4l2-ctl --stream-count=1 --stream-to=x.yuv', /needs --stream-mmap/],
  [{}, 'v4l2-ctl -v pixelformat=JPEG', /pixelformat must be YUYV, /],
  [{}, 'v4l2-ctl -v widht=2', /width, height/],
  [{}, 'v4l2-ctl -c zoom=1', /brightness/],
  [{}, 'v4l2-ctl --info=3', /takes no value/],
  [
    { usb: 'stv0676' },
    'cpia2_test write vc 0xc0 0x21\ncpia2_test capture --stream-to=x.png',
    /cannot be decoded/,
  ],
  [{}, 'v4l2-ctl -s pal', /no video standard/],
  [{ heap: '512K' }, 'v4l2-ctl --stream-mmap --stream-count=1 --stream-to=x.yuv', /614400/],
  [{}, 'meteor_test read', /comes with --sensor tvp5150/],
  [{}, 'cpia2_test info', /comes with --usb/],
  [
    { sensor: 'tvp5150' },
    'meteor_test read --size=101x100 --stream-to=x.png',
    /columns must be even/,
  ],
  [{ sensor: 'tvp5150', signal: 'none' }, 'meteor_test ring --stream-to=x.png', /no video/],
  [
    { usb: 'stv0672' },
    'cpia2_test capture --fps=30 --stream-to=x.mjpeg',
    /12\.5 or 15, not 30 fps/,
  ],
  [{ usb: 'stv0672' }, 'cpia2_test read vc 0xff 2', /up to 0xff/],
  [{ usb: 'stv0672' }, 'pin avdd 0', /use fault/],
  [{ usb: 'stv0672' }, 'camera list', /behind the USB camera/],
];

for (const [options, line, cause] of MISTAKES) {
  test(`${line} says why it fails, and leaves no file`, async (t) => {
    const { fail, dir } = await bootShell(t, options);
    t.regex(await fail(line), cause);
    t.deepEqual(await readdir(dir), []);
  });
}
