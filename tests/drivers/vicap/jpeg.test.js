// Our driver takes a JPEG in any lines that the OV5640 can send.

import { readFile } from 'node:fs/promises';
import { join } from 'node:path';

import test from 'ava';
import * as rk from 'camboard';

import { bootShell } from '../../support/boards.js';
import { PHOTO, asWord, showsPhoto, writeSensor } from '../../support/bus.js';
import { listen } from '../../support/doctor.js';
import { paint, readPicture } from '../../support/oracles.js';
import { openVideo } from '../../support/v4l2.js';
import { ONEFRAME, PINGPONG, openVicap } from '../../support/vicap.js';

/** At the finest scale, its JPEG has more bytes than pixels. */
const noise = rk.stillScene(
  paint(320, 240, (x, y) =>
    Array(3).fill((Math.imul(x * 240 + y, x * 7919 + y * 104729) >>> 3) & 255),
  ),
);

/** A running capture of 320x240 JPEG. `next` takes a file. */
async function startJpeg({ mode = PINGPONG, scene = rk.stillScene(PHOTO), scale = 4 } = {}) {
  const vicap = await openVicap({ sensor: 'ov5640', scene });
  const heard = listen(vicap.board);
  const shell = rk.createShell(vicap.board);

  await shell.exec(`camera set --size=320x240 --format=JPEG\ncamera ctrl jpeg_scale=${scale}`);
  await vicap.start({ mode, fourcc: 'JPEG', count: 3 });

  async function next() {
    const { data, bytesused } = await vicap.take();
    return Buffer.from(data.subarray(0, bytesused));
  }

  for (let unsettled = 0; unsettled < 3; unsettled++) await next();
  return { ...vicap, heard, next, file: await next() };
}

/** Changes the framing, and checks that the frames around the change are all the same file. */
async function checkFraming(t, { board, next, file }, writes) {
  await writeSensor(board, writes);
  for (let frame = 0; frame < 3; frame++) t.true((await next()).equals(file), writes);
}

for (const [name, mode] of Object.entries({ 'one-frame': ONEFRAME, 'ping-pong': PINGPONG })) {
  test(`${name}: every mode and line length gives the same file, in mid-stream`, async (t) => {
    const capture = await startJpeg({ mode });
    const { length } = capture.file;
    t.true(await showsPhoto(capture.file));

    // The end marker also falls at the end of a line, and across two.
    const lengths = [
      3,
      64,
      257,
      640,
      1024,
      8832,
      40000,
      length,
      length - 1,
      length + 1,
      length + 2,
    ];

    for (const framing of [1, 2, 3, 4, 5, 6]) {
      for (const bytes of lengths) {
        const lines = Math.ceil(length / (bytes - 2)) + 1;
        const writes = `3212=00 4713=0${framing} 4602=${asWord(bytes)}${asWord(lines)}`;
        await checkFraming(t, capture, `${writes} 3212=10 3212=a0`);
      }
    }
    t.deepEqual(capture.heard.codes(), []);
    t.like(await capture.stats(), { errors: 0, damaged: 1 });
  });
}

const FRAMINGS = {
  'one line': '4713=01',
  'a footer and a pad byte': '460c=22 460d=d9',
  'a fixed line count': '4600=a0 4604=0300',
  'a short last line': '4713=03',
  'counts first': '4713=04',
  'counts last': '4713=05',
  'shorter lines': '4602=0140',
  'longer lines': '4602=0400',
};

for (const [name, writes] of Object.entries(FRAMINGS)) {
  test(`video0 takes ${name}, and writes nothing to the sensor`, async (t) => {
    const video = await openVideo({ scene: rk.stillScene(PHOTO) });
    const { board, file } = video;
    const heard = listen(board);
    await video.format(rk.VIDIOC_S_FMT, { width: 320, height: 240, pixelformat: 0x4745504a });
    await video.start();
    await writeSensor(board, writes);
    board.on('sensorRegister', () => t.fail('the sensor was accessed'));

    for (let frame = 0; frame < 3; frame++) await video.cycle();
    const { bytesused, length, m, flags } = await video.dequeue();
    const mapping = await file.mmap(length, { offset: m.offset });

    t.true(await showsPhoto(mapping.slice(0, bytesused)));
    t.deepEqual([flags & rk.V4L2_BUF_FLAG_ERROR, length, heard.codes()], [0, 153600, []]);
    t.notRegex(board.log, /restart|intstat/);
  });
}

test("the buffer may end before the count of the file's last line", async (t) => {
  const capture = await startJpeg({ scene: noise, scale: 4 });
  const bytes = capture.file.length - 100;

  t.true(2 * bytes > 320 * 240 && bytes < 0xffff, `${bytes}`);
  await checkFraming(t, capture, `3212=00 4713=05 4602=${asWord(bytes)}0002 3212=10 3212=a0`);
});

test('longer lines are not cut when the last is as long as a row', async (t) => {
  const capture = await startJpeg();
  const bytes = capture.file.length - 640;
  await checkFraming(t, capture, `3212=00 4713=03 4602=${asWord(bytes)} 3212=10 3212=a0`);
});

test('a file of more than a byte for each pixel needs lines of one length', async (t) => {
  const capture = await startJpeg({ scene: noise, scale: 1 });
  t.true(capture.file.length > 320 * 240);
  t.like(await readPicture(capture.file), { width: 320, height: 240 });
  t.like(await capture.stats(), { damaged: 0 });

  for (const writes of ['4602=0400', '4713=04', '4713=02 4602=0280']) {
    await checkFraming(t, capture, writes);
  }
  t.deepEqual(capture.heard.codes(), []);

  await writeSensor(capture.board, '4713=03');
  await t.throwsAsync(capture.next().then(capture.next), { message: /end marker is lost/ });
  t.deepEqual(capture.heard.codes(), ['jpeg-overflow']);
});

for (const writes of [
  '',
  '4713=01',
  '4713=03',
  '4713=04 4604=0018',
  '4713=06',
  '4713=05 4602=01010040',
]) {
  test(`no fault gets a damaged file delivered, with "${writes}"`, async (t) => {
    const capture = await startJpeg();
    await checkFraming(t, capture, writes);

    for (const isLate of [false, true]) {
      for (const fault of ['short-frame', 'short-line', 'fifo-overflow', 'bus-error']) {
        capture.board.faults.clear();
        capture.board.faults.inject(fault);
        if (isLate) capture.board.faults.inject('irq-latency:for=12ms,count=9');
        await checkFraming(t, capture, '');
      }
    }
    t.true((await capture.stats()).damaged >= 6);
    t.false(capture.heard.codes().some((code) => /jpeg|delivered|unexplained/.test(code)));
  });
}

test('vicap_test saves a clean file from the lines that the chip has out of reset', async (t) => {
  const { dir, run } = await bootShell(t, { sensor: 'ov5640', scene: rk.stillScene(PHOTO) });
  const output = await run(
    'camera set --size=320x240 --format=JPEG',
    'vicap_test dev_set --set-workmode=pingpong --stream-mode=preview --skip-count=4',
    'vicap_test dev_set --set-format=fourcc=JPEG,width=320,height=240',
    'vicap_test dev_set --stream-count=1 --stream-to=a.jpg',
    'vicap_test dev_streamon',
    'i2ctransfer i2c0 w4@0x3c 0x46 0x02 4 0',
    'msleep 400',
  );

  t.notRegex(output, /intstat|\[doctor]/);
  t.true(await showsPhoto(await readFile(join(dir, 'a-0001.jpg'))));
});
